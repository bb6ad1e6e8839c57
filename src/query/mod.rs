//! The questions that front ends ask, as typed requests and answers, and the registry of columns.
