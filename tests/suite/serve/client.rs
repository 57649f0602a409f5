//! A server on loopback that ends with its test, and just enough HTTP to talk to it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use serde_json::Value as Json;

pub struct Server {
    pub process: Child,
    /// `HOST:PORT`.
    pub address: String,
}

#[derive(Debug)]
pub struct Reply {
    pub status: u16,
    /// In lower case.
    pub headers: String,
    pub body: String,
}

/// One connection, kept open.
pub struct Connection(BufReader<TcpStream>);

impl Server {
    pub fn start(mut command: Command) -> Self {
        command.args(["--serve", "0"]).stdout(Stdio::piped()).stderr(Stdio::piped());
        let (mut process, mut url) = (command.spawn().unwrap(), String::new());
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut url).unwrap();
        let Some(address) = url.trim().strip_prefix("http://") else {
            panic!("it did not start: {:?}", process.wait_with_output());
        };
        Self { process, address: address.to_owned() }
    }

    pub fn connect(&self) -> Connection {
        let stream = TcpStream::connect(&self.address).unwrap();
        stream.set_nodelay(true).unwrap();
        Connection(BufReader::new(stream))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}

impl Connection {
    /// `route` is as in `POST /decide`. `Host` is localhost, unless it is among the headers.
    pub fn send(&mut self, route: &str, headers: &[&str], body: &str) {
        let host = (!headers.iter().any(|it| it.starts_with("Host"))).then_some("Host: localhost");
        let lines: String =
            headers.iter().copied().chain(host).flat_map(|it| [it, "\r\n"]).collect();
        let request =
            format!("{route} HTTP/1.1\r\n{lines}Content-Length: {}\r\n\r\n{body}", body.len());
        // The server may refuse a body before it has read all of it.
        self.0.get_mut().write_all(request.as_bytes()).ok();
    }

    pub fn receive(&mut self) -> Reply {
        let mut headers = String::new();
        while !headers.ends_with("\r\n\r\n") {
            assert!(self.0.read_line(&mut headers).unwrap() > 0, "the server hung up");
        }
        let headers = headers.to_lowercase();
        let length = headers.lines().find_map(|it| it.strip_prefix("content-length: "));
        let mut body = vec![0; length.map_or(0, |it| it.parse().unwrap())];
        self.0.read_exact(&mut body).unwrap();
        Reply {
            status: headers[9..12].parse().unwrap(),
            headers,
            body: String::from_utf8(body).unwrap(),
        }
    }
}

impl Reply {
    pub fn json(&self) -> Json {
        serde_json::from_str(&self.body).unwrap_or_else(|_| panic!("not JSON: {self:?}"))
    }
}
