// Writes assets/cairn.schema.json from the schema that Cairn itself reads cairn.json by.
import { writeFileSync } from "node:fs";
import { configJsonSchema } from "../src/driver/config.js";

const path = new URL("../assets/cairn.schema.json", import.meta.url);
writeFileSync(path, `${JSON.stringify(configJsonSchema(), null, 2)}\n`);
