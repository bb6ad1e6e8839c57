//! Permutation actions: the fixed points and cycle types of classes, and what they sum to.
