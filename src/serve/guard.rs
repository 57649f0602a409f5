//! Keeps other sites' pages away from a server on a laptop.

use std::net::{IpAddr, SocketAddr};

use axum::http::header::{HOST, ORIGIN};
use axum::http::uri::Authority;
use axum::http::{HeaderMap, HeaderValue};

pub struct Guard {
    is_loopback: bool,
    origins: Vec<String>,
}

fn host_of(origin: &str) -> Option<&str> {
    origin.strip_prefix("http://").or_else(|| origin.strip_prefix("https://"))
}

fn is_local(host: &str) -> bool {
    host.parse::<Authority>().is_ok_and(|authority| {
        let name = authority.host();
        let address = name.trim_start_matches('[').trim_end_matches(']').parse::<IpAddr>();
        let is_loopback =
            name.eq_ignore_ascii_case("localhost") || address.is_ok_and(|it| it.is_loopback());
        is_loopback && !host.contains('@')
    })
}

impl Guard {
    pub fn new(address: SocketAddr, origins: &[String]) -> Self {
        Self { is_loopback: address.ip().is_loopback(), origins: origins.to_vec() }
    }

    /// Gives the other origin that may read the reply, if the request is from one.
    ///
    /// A page on any site can have its own name resolve to loopback, and only `Host` shows that.
    /// It can also post a form, which only `Origin` shows.
    pub fn admit(&self, headers: &HeaderMap) -> Result<Option<HeaderValue>, &'static str> {
        let host = headers.get(HOST).and_then(|it| it.to_str().ok()).unwrap_or_default();
        let is_at = |origin: &str| host_of(origin).is_some_and(|it| it.eq_ignore_ascii_case(host));
        if self.is_loopback && !is_local(host) && !self.origins.iter().any(|it| is_at(it)) {
            return Err(
                "the Host header does not name this machine. --allow-origin admits another name",
            );
        }
        let Some(header) = headers.get(ORIGIN) else { return Ok(None) };
        match header.to_str().unwrap_or_default() {
            origin if self.origins.iter().any(|it| it.eq_ignore_ascii_case(origin)) => {
                Ok(Some(header.clone()))
            }
            origin if is_at(origin) => Ok(None),
            _ => Err("requests from this origin are not allowed. --allow-origin admits one"),
        }
    }
}
