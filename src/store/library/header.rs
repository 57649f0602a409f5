//! The header of a contract. `build.rs` includes this file too, so it uses nothing of the crate's.

/// The name and arity in `name(+A, -B) is det.` or in the nonterminal `name(+A)// is det.`
pub fn declared(header: &str) -> Option<(&str, usize)> {
    let header = header.trim();
    let head = header.rsplit_once(" is ").map_or(header.trim_end_matches('.'), |(head, _)| head);
    let (head, hidden) = head.strip_suffix("//").map_or((head, 0), |head| (head, 2));
    let (name, arity) = match head.split_once('(') {
        Some((name, arguments)) => (name, count_arguments(arguments)),
        None => (head, 0),
    };
    let name = name.trim_matches('\'');
    (!name.is_empty()).then_some((name, arity + hidden))
}

fn count_arguments(text: &str) -> usize {
    let (mut depth, mut count) = (0, 1);
    for character in text.chars() {
        match character {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            ',' if depth == 0 => count += 1,
            _ => {}
        }
    }
    count
}
