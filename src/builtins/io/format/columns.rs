//! Text with column stops, padded at its fill points.

use crate::runtime::streams::Position;

pub(super) struct Columns {
    pub text: String,
    /// The byte and the column of the last stop.
    stop: (usize, usize),
    /// The column that `~N+` counts from. Text that was on the line before is not a stop.
    origin: usize,
    /// Where to pad since then, and with what.
    fillers: Vec<(usize, char)>,
}

impl Columns {
    pub fn new(column: usize) -> Self {
        Self { text: String::new(), stop: (0, column), origin: 0, fillers: Vec::new() }
    }

    pub fn column(&self) -> usize {
        let mut position = Position { column: self.stop.1, ..Position::default() };
        self.text[self.stop.0..].chars().for_each(|c| position.advance(c));
        position.column
    }

    /// `~Nt`, `~N|` or `~N+`.
    pub fn arrange(&mut self, directive: char, number: Option<usize>) {
        self.follow_lines();
        match directive {
            't' => self.add_filler(number.and_then(|it| char::from_u32(it as u32)).unwrap_or(' ')),
            '|' => self.stop_at(number.unwrap_or(self.column())),
            _ => self.stop_at(self.origin + number.unwrap_or(8)),
        }
    }

    fn add_filler(&mut self, filler: char) {
        self.fillers.push((self.text.len(), filler));
    }

    /// A new line is a stop too.
    fn follow_lines(&mut self) {
        if let Some(at) = self.text[self.stop.0..].rfind('\n') {
            self.stop = (self.stop.0 + at + 1, 0);
            self.origin = 0;
            self.fillers.retain(|(place, _)| *place >= self.stop.0);
        }
    }

    fn stop_at(&mut self, column: usize) {
        let reached = self.column();
        if self.fillers.is_empty() {
            self.add_filler(' ');
        }
        let (missing, count) = (column.saturating_sub(reached), self.fillers.len());
        for (index, (place, filler)) in self.fillers.drain(..).enumerate().rev() {
            // What does not divide evenly is dealt out from the middle filler on.
            let turn = (index + count - count / 2) % count;
            let share = missing / count + usize::from(turn < missing % count);
            self.text.insert_str(place, &filler.to_string().repeat(share));
        }
        self.stop = (self.text.len(), column.max(reached));
        self.origin = self.stop.1;
    }
}
