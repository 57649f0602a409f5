//! Reading a stream, under the limits and Ctrl-C.

use std::io::{self, BufRead};

use super::ready::{is_ready, is_standard_input_ready};
use super::{Charset, Device, Stream, io_error};
use crate::machine::{Checked, Machine};
use crate::read::{TokenClass, tokens};
use crate::term::{Term, chars};

/// Text that is read is held by a vector with spare room, and then copied.
const COPIES: usize = 3;

pub struct StreamReader<'a> {
    stream: &'a mut Stream,
    /// What an error calls the stream.
    name: Term,
    machine: &'a mut Machine,
}

impl Stream {
    /// Takes more bytes from the device, unless none come within a short wait.
    fn fill(&mut self) -> io::Result<()> {
        let mut take = |reader: &mut dyn BufRead, by_line: bool| {
            let bytes = reader.fill_buf()?;
            let line_end = bytes.iter().position(|&byte| by_line && byte == b'\n');
            let taken = line_end.map_or(bytes.len(), |at| at + 1);
            self.ahead.drain(..std::mem::take(&mut self.cursor));
            self.ahead.extend_from_slice(&bytes[..taken]);
            self.is_drained = taken == 0;
            reader.consume(taken);
            Ok(())
        };
        match &mut self.device {
            Device::StandardInput if !is_standard_input_ready()? => Ok(()),
            Device::StandardInput => take(&mut io::stdin().lock(), true),
            Device::InputFile(file) if !is_ready(file.get_ref())? => Ok(()),
            Device::InputFile(file) => take(file, false),
            Device::Reader(reader) => take(reader, true),
            Device::Text(text) => take(text, true),
            _ => take(&mut io::empty(), false),
        }
    }
}

impl<'a> StreamReader<'a> {
    pub fn new(stream: &'a mut Stream, name: Term, machine: &'a mut Machine) -> Self {
        Self { stream, name, machine }
    }

    /// Up to `count` unread bytes; fewer only at the end.
    fn look(&mut self, count: usize) -> Checked<&[u8]> {
        let stream = &mut *self.stream;
        while stream.ahead.len() - stream.cursor < count && !stream.is_drained {
            self.machine.poll()?;
            self.machine.reserve(COPIES * (stream.ahead.len() - stream.cursor))?;
            match stream.fill() {
                Err(fault) if fault.kind() == io::ErrorKind::Interrupted => {}
                filled => filled.map_err(|fault| io_error("read", self.name.clone(), &fault))?,
            }
        }
        let rest = &stream.ahead[stream.cursor..];
        Ok(&rest[..count.min(rest.len())])
    }

    fn skip(&mut self, bytes: usize) {
        self.stream.cursor += bytes;
        self.stream.position.bytes += bytes;
    }

    pub fn skip_byte_order_mark(&mut self) -> Checked<()> {
        if let Some((encoding, length)) = Charset::from_mark(self.look(3)?) {
            self.stream.encoding = encoding;
            self.skip(length);
        }
        Ok(())
    }

    pub fn peek_byte(&mut self) -> Checked<Option<u8>> {
        Ok(self.look(1)?.first().copied())
    }

    pub fn read_byte(&mut self) -> Checked<Option<u8>> {
        let byte = self.peek_byte()?;
        self.stream.is_past_end = byte.is_none();
        self.skip(usize::from(byte.is_some()));
        self.stream.position.characters += usize::from(byte.is_some());
        Ok(byte)
    }

    fn next_char(&mut self) -> Checked<Option<(char, usize)>> {
        let Some(first) = self.peek_byte()? else { return Ok(None) };
        let encoding = self.stream.encoding;
        Ok(encoding.decode(self.look(encoding.lookahead(first))?))
    }

    pub fn peek_char(&mut self) -> Checked<Option<char>> {
        Ok(self.next_char()?.map(|(c, _)| c))
    }

    /// Up to `count` characters, which stay to be read.
    pub fn peek_text(&mut self, count: usize) -> Checked<String> {
        let (mut text, mut offset, encoding) = (String::new(), 0, self.stream.encoding);
        for _ in 0..count {
            let Some(&first) = self.look(offset + 1)?.get(offset) else { break };
            let bytes = &self.look(offset + encoding.lookahead(first))?[offset..];
            let Some((c, length)) = encoding.decode(bytes) else { break };
            text.push(c);
            offset += length;
        }
        Ok(text)
    }

    pub fn read_char(&mut self) -> Checked<Option<char>> {
        let next = self.next_char()?;
        self.stream.is_past_end = next.is_none();
        Ok(next.map(|(c, length)| {
            self.skip(length);
            self.stream.position.advance(c);
            c
        }))
    }

    /// Reads until `is_enough` or the end.
    pub fn until(
        &mut self,
        mut is_enough: impl FnMut(&mut Self, &str) -> Checked<bool>,
    ) -> Checked<String> {
        let mut text = String::new();
        while !is_enough(self, &text)?
            && let Some(c) = self.read_char()?
        {
            self.machine.reserve(COPIES * text.len())?;
            text.push(c);
        }
        Ok(text)
    }

    /// Up to and including a full stop, or else all that is left.
    pub fn clause(&mut self) -> Checked<String> {
        let mut last_token = 0;
        self.until(|input, text| {
            let ends_token = |c| c == '%' || chars::is_layout(c);
            if !text.ends_with('.') || !input.peek_char()?.is_none_or(ends_token) {
                return Ok(false);
            }
            let last = tokens(&text[last_token..]).last();
            last_token += last.map_or(0, |(_, span)| span.start);
            Ok(matches!(last, Some((TokenClass::FullStop, _))))
        })
    }

    /// Every byte of a stream that has not been read from.
    pub fn rest(mut self) -> Checked<Vec<u8>> {
        self.look(usize::MAX)?;
        Ok(std::mem::take(&mut self.stream.ahead))
    }
}
