//! What holds the project together: the direction of its imports, and the output that it has released.

mod imports;
mod released_output;
