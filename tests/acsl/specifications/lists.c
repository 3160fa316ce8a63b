//@ lemma reads: \forall \list<int> l; \nth([| 1, 2 |] ^ l, 1) == 2 && (l *^ 0) == \Nil;
