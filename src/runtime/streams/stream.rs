//! One open stream: its device, its settings and its position.

use std::fs::{File, OpenOptions};
use std::io::{self, BufRead, BufReader, BufWriter, Cursor, Seek, SeekFrom, Write};
use std::path::Path;

use super::Charset;
use crate::machine::{Checked, Machine};
use crate::term::Symbol;

pub const TAB_WIDTH: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Mode {
    Read,
    Write,
    Append,
    Update,
}

/// What reading does after it has already given the end of the stream.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum EofAction {
    Error,
    EofCode,
    Reset,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub struct Position {
    pub characters: usize,
    /// How many lines have ended.
    pub lines: usize,
    pub column: usize,
    pub bytes: usize,
}

impl Position {
    pub fn advance(&mut self, c: char) {
        self.characters += 1;
        self.lines += usize::from(c == '\n');
        self.column = match c {
            '\n' | '\r' => 0,
            '\t' => (self.column / TAB_WIDTH + 1) * TAB_WIDTH,
            '\x08' => self.column.saturating_sub(1),
            _ => self.column + 1,
        };
    }
}

pub enum Device {
    /// Locked for one line at a time, since the top-level reads it too.
    StandardInput,
    Reader(Box<dyn BufRead>),
    Text(Cursor<String>),
    InputFile(BufReader<File>),
    Writer(Box<dyn Write>),
    OutputFile(BufWriter<File>),
    Memory(Vec<u8>),
}

pub struct Stream {
    pub device: Device,
    pub mode: Mode,
    pub is_binary: bool,
    pub encoding: Charset,
    pub eof_action: EofAction,
    pub can_reposition: bool,
    pub file_name: Option<Symbol>,
    pub position: Position,
    /// Whether a read has given the end of the stream.
    pub is_past_end: bool,
    /// Bytes taken from the device; the program has read those before `cursor`.
    pub(super) ahead: Vec<u8>,
    pub(super) cursor: usize,
    /// The device has reported its end, which a terminal does only once.
    pub(super) is_drained: bool,
}

impl Stream {
    pub fn new(device: Device, mode: Mode) -> Self {
        Self {
            can_reposition: mode != Mode::Append
                && matches!(device, Device::InputFile(_) | Device::OutputFile(_) | Device::Text(_)),
            device,
            mode,
            is_binary: false,
            encoding: Charset::Utf8,
            eof_action: EofAction::EofCode,
            file_name: None,
            position: Position::default(),
            is_past_end: false,
            ahead: Vec::new(),
            cursor: 0,
            is_drained: false,
        }
    }

    pub fn is_input(&self) -> bool {
        self.mode == Mode::Read
    }

    /// The outer error is a limit's. Opening a named pipe waits for its other end.
    pub fn open(path: &Path, mode: Mode, machine: &Machine) -> Checked<io::Result<Self>> {
        let mut options = OpenOptions::new();
        options.read(mode == Mode::Read).write(mode != Mode::Read).create(mode != Mode::Read);
        options.append(mode == Mode::Append).truncate(mode == Mode::Write);
        let file = match path.metadata() {
            Ok(found) if found.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            Ok(found) if !found.is_file() => {
                let path = path.to_owned();
                machine.wait_for(move || options.open(path))?
            }
            _ => options.open(path),
        };
        let device = |file| match mode {
            Mode::Read => Device::InputFile(BufReader::new(file)),
            _ => Device::OutputFile(BufWriter::new(file)),
        };
        Ok(file.map(|file| Self::new(device(file), mode)))
    }

    /// Whether the next read may have to wait for the device.
    pub fn has_nothing_ahead(&self) -> bool {
        self.cursor == self.ahead.len()
    }

    /// Lets a terminal be read again after Ctrl-D.
    pub fn forget_end(&mut self) {
        (self.is_past_end, self.is_drained) = (false, false);
    }

    pub fn write_bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.position.bytes += bytes.len();
        match &mut self.device {
            Device::Writer(writer) => writer.write_all(bytes),
            Device::OutputFile(file) => file.write_all(bytes),
            Device::Memory(memory) => memory.write_all(bytes),
            _ => Err(io::ErrorKind::Unsupported.into()),
        }
    }

    pub fn write_text(&mut self, text: &str) -> io::Result<()> {
        let unencodable = || io::Error::other("the stream's encoding lacks a character");
        self.write_bytes(&self.encoding.encode(text).ok_or_else(unencodable)?)?;
        text.chars().for_each(|c| self.position.advance(c));
        Ok(())
    }

    pub fn flush(&mut self) -> io::Result<()> {
        match &mut self.device {
            Device::Writer(writer) => writer.flush(),
            Device::OutputFile(file) => file.flush(),
            _ => Ok(()),
        }
    }

    pub fn seek(&mut self, position: Position) -> io::Result<()> {
        let target = SeekFrom::Start(position.bytes as u64);
        match &mut self.device {
            Device::InputFile(file) => file.seek(target)?,
            Device::OutputFile(file) => file.seek(target)?,
            Device::Text(text) => text.seek(target)?,
            _ => return Err(io::ErrorKind::Unsupported.into()),
        };
        (self.ahead, self.cursor, self.position) = (Vec::new(), 0, position);
        self.forget_end();
        Ok(())
    }

    /// How many bytes there are in all, in a stream that can be repositioned.
    pub fn size(&mut self) -> io::Result<usize> {
        self.flush()?;
        match &self.device {
            Device::InputFile(file) => Ok(file.get_ref().metadata()?.len() as usize),
            Device::OutputFile(file) => Ok(file.get_ref().metadata()?.len() as usize),
            Device::Text(text) => Ok(text.get_ref().len()),
            _ => Err(io::ErrorKind::Unsupported.into()),
        }
    }

    /// How many bytes a stream to memory holds.
    pub fn bytes_in_memory(&self) -> usize {
        if let Device::Memory(memory) = &self.device { memory.len() } else { 0 }
    }

    /// What was written on a stream to memory.
    pub fn into_text(self) -> String {
        let Device::Memory(memory) = self.device else { return String::new() };
        String::from_utf8_lossy(&memory).into_owned()
    }
}
