//! One instant, with what the clocks of some zone show at it.

use jiff::Timestamp;
use jiff::civil::{Date, DateTime};
use jiff::tz::{Offset, TimeZone};

use crate::machine::{Checked, Error, Exception};

/// The Gregorian calendar repeats every 400 years, weekdays included. So a year that `jiff` cannot
/// hold is worked out as one that it can, a whole number of cycles away.
const CYCLE_YEARS: i128 = 400;
const CYCLE_SECONDS: i128 = 146_097 * 86_400;
/// Times within this many cycles of 1970 are taken as they are.
const NEAR_CYCLES: i128 = 5;
/// The largest stamp, either way, which leaves room for any offset in 64 bits.
const MAX_SECONDS: i128 = 1 << 61;

#[derive(Clone, Copy)]
pub(super) enum Zone {
    Local,
    Utc,
    /// Seconds west of Greenwich.
    West(i64),
}

pub(super) struct Moment {
    /// Whole seconds since 1970.
    pub stamp: i64,
    pub fraction: f64,
    pub year: i64,
    /// Its year may be whole cycles away from `year`.
    pub clock: DateTime,
    pub west: i64,
    pub zone_name: Option<String>,
    pub is_summer_time: Option<bool>,
}

fn out_of_range<T>(_: T) -> Exception {
    Error::Representation("time").into()
}

fn split(seconds: f64) -> Checked<(i128, f64)> {
    if seconds.is_nan() || seconds.abs() > MAX_SECONDS as f64 {
        return Err(out_of_range(()));
    }
    let nanoseconds = ((seconds - seconds.floor()) * 1e9).round();
    Ok((seconds.floor() as i128 + i128::from(nanoseconds == 1e9), nanoseconds % 1e9 / 1e9))
}

/// The same point of the cycle in a year near ours, and how many cycles were taken off.
fn near(seconds: i128) -> Checked<(Timestamp, i128)> {
    let cycles = seconds / CYCLE_SECONDS;
    let cycles = cycles - cycles.clamp(-NEAR_CYCLES, NEAR_CYCLES);
    let stamp = Timestamp::from_second((seconds - cycles * CYCLE_SECONDS) as i64);
    Ok((stamp.map_err(out_of_range)?, cycles))
}

impl Moment {
    pub fn at(stamp: f64, zone: Zone) -> Checked<Self> {
        let (whole, fraction) = split(stamp)?;
        Self::new(whole, fraction, zone)
    }

    /// From the year, the month, the day, the hour and the minute, any of which may overflow.
    pub fn on(fields: [i64; 5], second: f64, zone: Zone) -> Checked<Self> {
        let [year, month, day, hour, minute] = fields.map(i128::from);
        let (year, month) = (year + (month - 1).div_euclid(12), (month - 1).rem_euclid(12) + 1);
        let first = Date::new(year.rem_euclid(CYCLE_YEARS) as i16, month as i8, 1);
        let first = Offset::UTC.to_timestamp(first.map_err(out_of_range)?.into());
        let (second, fraction) = split(second)?;
        let shown = i128::from(first.map_err(out_of_range)?.as_second())
            + year.div_euclid(CYCLE_YEARS) * CYCLE_SECONDS
            + (((day - 1) * 24 + hour) * 60 + minute) * 60
            + second;
        let stamp = match zone {
            Zone::Utc => shown,
            Zone::West(west) => shown + i128::from(west),
            Zone::Local => {
                let (clock, cycles) = near(shown)?;
                let stamp = TimeZone::system().to_timestamp(Offset::UTC.to_datetime(clock));
                i128::from(stamp.map_err(out_of_range)?.as_second()) + cycles * CYCLE_SECONDS
            }
        };
        Self::new(stamp, fraction, zone)
    }

    fn new(stamp: i128, fraction: f64, zone: Zone) -> Checked<Self> {
        let (west, zone_name, is_summer_time) = match zone {
            Zone::Utc => (0, Some("UTC".to_owned()), None),
            Zone::West(west) => (west, None, None),
            Zone::Local => {
                let system = TimeZone::system();
                let info = system.to_offset_info(near(stamp)?.0);
                let west = -i64::from(info.offset().seconds());
                (west, Some(info.abbreviation().to_owned()), Some(info.dst().is_dst()))
            }
        };
        if stamp.abs().max(i128::from(west).abs()) > MAX_SECONDS {
            return Err(out_of_range(()));
        }
        let (shown, cycles) = near(stamp - i128::from(west))?;
        let clock = Offset::UTC.to_datetime(shown);
        let year = (i128::from(clock.year()) + cycles * CYCLE_YEARS) as i64;
        Ok(Self { stamp: stamp as i64, fraction, year, clock, west, zone_name, is_summer_time })
    }
}
