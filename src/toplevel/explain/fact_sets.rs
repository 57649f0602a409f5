//! Sets of missing facts as an outline, in which what several share is said once.
//!
//! Every way down the outline spells exactly one of the sets, so it claims nothing that they do not.

use crate::api::Session;
use crate::api::explanations::{FactSet, FactSets, Sentences};
use crate::api::terms::Term;
use crate::toplevel::{style, wrap};

/// What one side may take of a screen of 80 columns, before its wording and its last sets go.
const USUAL_LINES: usize = 12;
const USUAL_COLUMNS: usize = 80;
const ONE_OF: &str = "and one of these:";

/// `may_shorten` lets a list that is not whole anyway lose its largest sets.
pub fn text(session: &Session, verb: &str, found: &FactSets, may_shorten: bool) -> String {
    let FactSets { sets, has_more, is_at_limit, .. } = found;
    if sets.is_empty() {
        let why = if *has_more { "was found that would" } else { "would" };
        return format!("No set of askable facts {why} {verb} it.\n");
    } else if sets[0].facts.is_empty() {
        return String::new();
    }
    let sentences = session.sentences();
    let outline = |count: usize, is_worded| {
        Outliner { sentences: &sentences, is_worded }.text(verb, sets[..count].to_vec())
    };
    let fits = |text: &String| wrap::fit(text, Some(USUAL_COLUMNS)).lines().count() <= USUAL_LINES;
    let fewest = if may_shorten && *is_at_limit { sets.len().min(3) } else { sets.len() };
    let plain = (fewest..=sets.len()).rev().map(|count| outline(count, false));
    let fitting = std::iter::once(outline(sets.len(), true)).chain(plain).find(fits);
    let why = match is_at_limit {
        true => "and more: --max-answers sets how many",
        false => "there may be others: part of the search was left out",
    };
    let more = has_more.then(|| format!("  {}\n", style::aside(why)));
    fitting.unwrap_or_else(|| outline(fewest, false)) + &more.unwrap_or_default()
}

struct Outliner<'a> {
    sentences: &'a Sentences<'a>,
    is_worded: bool,
}

/// The lines for some sets.
struct Factored {
    /// What they all have, and then the same in words.
    shared: Vec<String>,
    /// One item must be taken from each of these lists. An item is its lines.
    choices: Vec<Vec<Vec<String>>>,
}

impl Factored {
    fn lines(self) -> Vec<String> {
        let mut lines = self.shared;
        for items in self.choices {
            match &mut lines[..] {
                [only] if is_short(&format!("{only}, {ONE_OF}")) => *only += &format!(", {ONE_OF}"),
                _ => lines.push(ONE_OF.to_owned()),
            }
            lines.extend(items.iter().flat_map(|item| indented(item, "• ")));
        }
        lines
    }
}

/// Whether a line leaves room for the margin of an outline.
fn is_short(line: &str) -> bool {
    console::measure_text_width(line) + 8 <= USUAL_COLUMNS
}

fn indented(item: &[String], mark: &str) -> Vec<String> {
    let margins = std::iter::once(mark).chain(std::iter::repeat("  "));
    margins.zip(item).map(|(margin, line)| format!("{margin}{line}")).collect()
}

impl Outliner<'_> {
    fn text(&self, verb: &str, sets: Vec<FactSet>) -> String {
        let factored = self.factored(sets);
        // Marks tell the items apart where one takes several lines.
        let is_plain =
            |item: &Vec<String>| item.iter().all(|line| is_short(line) && !line.ends_with(ONE_OF));
        let (which, lines) = match (&factored.shared[..], &factored.choices[..]) {
            (shared, []) => ("", indented(shared, "")),
            ([], [items]) if items.iter().all(is_plain) => {
                (" one of these", items.iter().flat_map(|item| indented(item, "")).collect())
            }
            ([], _) => (" one of these", factored.lines().split_off(1)),
            _ => ("", factored.lines()),
        };
        format!("To {verb} it, add{which}:\n  {}\n", lines.join("\n  "))
    }

    fn factored(&self, mut sets: Vec<FactSet>) -> Factored {
        let common = self.take_shared(&mut sets);
        let [facts, conditions] =
            [&common.facts, &common.conditions].map(|it| self.shown(&common, it).join(", "));
        let text = if conditions.is_empty() {
            facts
        } else {
            format!("{facts} with {conditions}").trim().to_owned()
        };
        let words = self.is_worded.then(|| self.sentences.worded_set(&common)).flatten();
        let words = words.filter(|it| !it.is_empty()).map(|it| style::aside(&it).to_string());
        let facts = self.shown(&common, &common.facts).join(", ");
        let (start, rest) = text.split_at(if is_short(&text) { 0 } else { facts.len() });
        let lines = [start, rest.trim_start()].into_iter().filter(|it| !it.is_empty());
        let shared = lines.map(String::from).chain(words).collect();
        if sets.len() == 1 {
            return Factored { shared, choices: Vec::new() };
        }
        let mut parts = Vec::new();
        while !sets.is_empty() {
            let mut part = self.factored(self.take_group(&mut sets));
            part.shared.extend(part.shared.is_empty().then(|| "nothing else".to_owned()));
            parts.push(part);
        }
        // Parts that all go on in the same way are one choice, followed by that way.
        let goes_on_alike = parts.iter().all(|part| part.choices == parts[0].choices);
        let choices = match goes_on_alike {
            true => {
                [vec![parts.iter().map(|it| it.shared.clone()).collect()], parts[0].choices.clone()]
                    .concat()
            }
            false => vec![parts.into_iter().map(Factored::lines).collect()],
        };
        Factored { shared, choices }
    }

    /// Terms are compared as they are shown, since each set numbers its own variables.
    fn shown(&self, set: &FactSet, terms: &[Term]) -> Vec<String> {
        terms.iter().map(|term| self.sentences.of_set(term, set)).collect()
    }

    /// Takes out what every set has. A condition stays with the last fact that it is about.
    fn take_shared(&self, sets: &mut [FactSet]) -> FactSet {
        let mut common = sets[0].clone();
        common.facts = self.take_alike(sets, |set| &mut set.facts, |_, _| true);
        let is_ready = |set: &FactSet, condition: &Term| {
            let own = condition.variables();
            !set.facts.iter().flat_map(Term::variables).any(|var| own.contains(&var))
        };
        common.conditions = self.take_alike(sets, |set| &mut set.conditions, is_ready);
        common
    }

    /// Takes the terms that every set has free in this part of it, and gives those of the first.
    fn take_alike(
        &self,
        sets: &mut [FactSet],
        part: fn(&mut FactSet) -> &mut Vec<Term>,
        is_free: impl Fn(&FactSet, &Term) -> bool,
    ) -> Vec<Term> {
        let free = |set: &mut FactSet| {
            let mut terms = part(set).clone();
            terms.retain(|term| is_free(set, term));
            self.shown(set, &terms)
        };
        let free: Vec<_> = sets.iter_mut().map(free).collect();
        let take = |set: &mut FactSet| {
            let whole = set.clone();
            let is_alike = |term: &mut Term| {
                let text = self.sentences.of_set(term, &whole);
                free.iter().all(|texts| texts.contains(&text))
            };
            part(set).extract_if(.., is_alike).collect::<Vec<_>>()
        };
        sets.iter_mut().map(take).collect::<Vec<_>>().swap_remove(0)
    }

    /// Takes the first set, with those that have the most common of its facts, if that saves
    /// saying a fact at least twice.
    fn take_group(&self, sets: &mut Vec<FactSet>) -> Vec<FactSet> {
        let facts: Vec<_> = sets.iter().map(|set| self.shown(set, &set.facts)).collect();
        let having = |fact| facts.iter().filter(move |own| own.contains(fact));
        let saving = |fact| {
            let alike =
                facts[0].iter().filter(|&other| having(fact).all(|own| own.contains(other)));
            alike.count() * (having(fact).count() - 1)
        };
        let best = facts[0].iter().rev().max_by_key(|&fact| saving(fact));
        match best.filter(|&fact| saving(fact) >= 2) {
            Some(fact) => {
                sets.extract_if(.., |set| self.shown(set, &set.facts).contains(fact)).collect()
            }
            None => vec![sets.remove(0)],
        }
    }
}
