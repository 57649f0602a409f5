//! Input and output: streams, reading and writing terms, `format/2` and operators.

mod arguments;
mod characters;
mod files;
mod format;
mod hooks;
mod opening;
mod operators;
mod positions;
mod terms;

pub use characters::TABLE as CHARACTERS;
pub use files::TABLE as FILES;
pub use format::TABLE as FORMAT;
pub use opening::TABLE as OPENING;
pub use operators::TABLE as OPERATORS;
pub use positions::TABLE as POSITIONS;
pub use terms::TABLE as TERMS;
