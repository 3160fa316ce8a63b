/* Checks a witness that a graph is connected. Edge e leads from tail[e] to head[e]. The witness is
 * a spanning tree: for each vertex, the edge from its parent (-1 at the root) and its depth. */
int check(unsigned vertices, unsigned edges, const unsigned *tail, const unsigned *head,
          unsigned root, const int *parent, const unsigned *depth)
{
    if (root >= vertices || parent[root] != -1 || depth[root] != 0)
        return 0;
    for (unsigned v = 0; v < vertices; v++) {
        if (v == root)
            continue;
        int e = parent[v];
        if (e < 0 || (unsigned)e >= edges || head[e] != v)
            return 0;
        /* Adding 1 to the parent's depth could wrap round to 0. */
        if (depth[v] == 0 || depth[v] - 1 != depth[tail[e]])
            return 0;
    }
    return 1;
}
