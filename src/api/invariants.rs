//! What a class is asked besides its orders: invariants of its representative, computed on request.
