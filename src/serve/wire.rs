//! What goes through a worker's pipes: a header, and then the bytes that it counts.

use std::io;

pub const HEADER_BYTES: usize = 8;
/// Tells a header from anything else that a rule may have caused to be written.
const MARK: u8 = 0xd3;

/// Whether a worker can go on.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Health {
    Fresh,
    /// It is sound, and has made enough atoms to be worth replacing.
    Worn,
    /// The next request would see something of this one.
    Spoiled,
}

#[derive(Clone, Copy, Debug)]
pub struct Header {
    pub length: u32,
    /// Of HTTP, in a reply.
    pub status: u16,
    pub health: Health,
}

impl Header {
    /// The header and the body, to be written at once.
    pub fn frame(status: u16, health: Health, body: &[u8]) -> io::Result<Vec<u8>> {
        let length = u32::try_from(body.len()).map_err(io::Error::other)?;
        Ok([&[MARK, health as u8][..], &status.to_le_bytes(), &length.to_le_bytes(), body].concat())
    }

    pub fn read([mark, health, low, high, length @ ..]: [u8; HEADER_BYTES]) -> io::Result<Self> {
        let all = [Health::Fresh, Health::Worn, Health::Spoiled];
        let health = all.get(usize::from(health)).copied().filter(|_| mark == MARK);
        let health = health.ok_or(io::ErrorKind::InvalidData)?;
        Ok(Self {
            length: u32::from_le_bytes(length),
            status: u16::from_le_bytes([low, high]),
            health,
        })
    }
}
