//! The questions that every front end asks, and the columns of their answers.
