//! As much of HTTP/1.1 as the pages need: one request on each connection, bounded in size and in time.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::address::Fields;

/// The most bytes in the request line and the headers.
const LONGEST_HEAD: usize = 32 << 10;
/// The most bytes in a form: room for a matrix of the largest dimension as GAP prints it.
const LONGEST_BODY: usize = 4 << 20;
const MOST_HEADERS: usize = 100;
/// How long a client may take over its request, and over each piece of the answer.
const PATIENCE: Duration = Duration::from_secs(10);
/// How long the rest of a refused request is read and dropped, so that the refusal is not lost to a reset.
const LINGER: Duration = Duration::from_secs(1);

/// Pages have no scripts, and load nothing but our own style sheet and icon.
const POLICY: &str = "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; \
                      base-uri 'none'; frame-ancestors 'none'";

/// What a client asks for.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Request {
    /// Still percent-encoded.
    pub path: String,
    /// Those of the address, then those of a posted form.
    pub fields: Fields,
}

/// The statuses that are sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Status {
    Ok = 200,
    SeeOther = 303,
    BadRequest = 400,
    Forbidden = 403,
    NotFound = 404,
    MethodNotAllowed = 405,
    RequestTimeout = 408,
    LengthRequired = 411,
    ContentTooLarge = 413,
    OutOfReach = 422,
    HeadTooLarge = 431,
    ServerError = 500,
    Unavailable = 503,
}

impl Status {
    pub fn reason(self) -> &'static str {
        match self {
            Status::Ok => "OK",
            Status::SeeOther => "See Other",
            Status::BadRequest => "Bad Request",
            Status::Forbidden => "Forbidden",
            Status::NotFound => "Not Found",
            Status::MethodNotAllowed => "Method Not Allowed",
            Status::RequestTimeout => "Request Timeout",
            Status::LengthRequired => "Length Required",
            Status::ContentTooLarge => "Content Too Large",
            Status::OutOfReach => "Unprocessable Content",
            Status::HeadTooLarge => "Request Header Fields Too Large",
            Status::ServerError => "Internal Server Error",
            Status::Unavailable => "Service Unavailable",
        }
    }
}

/// Why a request gets no answer, in words for the one who asked.
#[derive(Debug)]
pub(super) struct Refusal {
    pub status: Status,
    pub message: String,
}

impl Refusal {
    pub fn new(status: Status, message: impl ToString) -> Self {
        Self { status, message: message.to_string() }
    }
}

impl From<crate::Error> for Refusal {
    fn from(error: crate::Error) -> Self {
        let status = match error {
            crate::Error::Input(_) => Status::BadRequest,
            crate::Error::OutOfReach(_) => Status::OutOfReach,
            _ => Status::ServerError,
        };
        Self::new(status, error)
    }
}

/// All of an answer but its body. No header holds users' text, unless it is percent-encoded.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Head {
    status: Status,
    headers: Vec<(String, String)>,
}

impl Head {
    pub fn new(status: Status, content_type: &str) -> Self {
        Self { status, headers: Vec::new() }.with("Content-Type", format!("{content_type}; charset=utf-8"))
    }

    pub fn with(mut self, name: &str, value: String) -> Self {
        self.headers.push((name.into(), value));
        self
    }
}

/// A whole answer.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Response {
    pub head: Head,
    pub body: String,
}

impl Response {
    pub fn new(status: Status, content_type: &str, body: impl Into<String>) -> Self {
        Self { head: Head::new(status, content_type), body: body.into() }
    }

    pub fn redirect(address: String) -> Self {
        Self { head: Head::new(Status::SeeOther, "text/plain").with("Location", address), body: String::new() }
    }
}

/// One connection.
pub(super) struct Client {
    stream: TcpStream,
    /// When the whole request must have arrived.
    deadline: Instant,
    /// False for the method HEAD.
    wants_body: bool,
}

impl Client {
    pub fn new(stream: TcpStream) -> io::Result<Self> {
        stream.set_read_timeout(Some(PATIENCE))?;
        stream.set_write_timeout(Some(PATIENCE))?;
        stream.set_nodelay(true)?;
        Ok(Self { stream, deadline: Instant::now() + PATIENCE, wants_body: true })
    }

    /// Waits for the first byte of a request, and says whether one has come.
    pub fn speaks(&self) -> bool {
        self.stream.peek(&mut [0]).is_ok_and(|count| count > 0)
    }

    /// Reads the request, whose `Host` header must satisfy `is_own_name`.
    pub fn request(&mut self, is_own_name: impl Fn(&str) -> bool) -> Result<Request, Refusal> {
        let (deadline, mut bytes) = (self.deadline, Vec::new());
        let head = loop {
            self.read_more(&mut bytes, deadline)?;
            if let Some(head) = RequestHead::parse(&bytes)? {
                break head;
            }
        };
        self.wants_body = head.method != "HEAD";
        if !is_own_name(&head.host) {
            let message = "this server listens on loopback, and answers only to localhost and its own address";
            return Err(Refusal::new(Status::Forbidden, message));
        }
        if !matches!(head.method.as_str(), "GET" | "HEAD" | "POST") {
            return Err(Refusal::new(Status::MethodNotAllowed, "this server is read-only: use GET, HEAD or POST"));
        }
        if head.body_length > LONGEST_BODY {
            let message = format!("a form may hold {} MiB; `classdb identify` takes more", LONGEST_BODY >> 20);
            return Err(Refusal::new(Status::ContentTooLarge, message));
        }
        if head.awaits_go_ahead {
            _ = self.stream.write_all(b"HTTP/1.1 100 Continue\r\n\r\n");
        }
        let body = head.length..head.length + head.body_length;
        while bytes.len() < body.end {
            self.read_more(&mut bytes, deadline)?;
        }
        let (path, query) = head.target.split_once('?').unwrap_or((&head.target, ""));
        Ok(Request { path: path.into(), fields: Fields::parse(&[query.as_bytes(), &bytes[body]])? })
    }

    /// Appends at least one byte.
    fn read_more(&mut self, bytes: &mut Vec<u8>, deadline: Instant) -> Result<(), Refusal> {
        let mut buffer = [0; 8 << 10];
        // A timeout of zero is an error, and so ends the request too.
        let timeout = self.stream.set_read_timeout(Some(deadline.saturating_duration_since(Instant::now())));
        match timeout.and_then(|()| self.stream.read(&mut buffer)) {
            Ok(0) => Err(Refusal::new(Status::BadRequest, "the request is cut short")),
            Ok(count) => {
                bytes.extend(&buffer[..count]);
                Ok(())
            }
            Err(_) => Err(Refusal::new(Status::RequestTimeout, "the request took too long to arrive")),
        }
    }

    pub fn send(&mut self, response: &Response) -> io::Result<()> {
        self.send_head(&response.head, &format!("Content-Length: {}", response.body.len()))?;
        self.send_body(response.body.as_bytes())
    }

    /// Begins an answer of unknown length.
    pub fn begin(&mut self, head: &Head) -> io::Result<()> {
        self.send_head(head, "Transfer-Encoding: chunked")
    }

    /// Goes on with that answer. An empty piece ends it; without one, the client knows that it is incomplete.
    pub fn send_piece(&mut self, piece: &[u8]) -> io::Result<()> {
        self.send_body(&[format!("{:x}\r\n", piece.len()).as_bytes(), piece, b"\r\n"].concat())
    }

    fn send_head(&mut self, head: &Head, framing: &str) -> io::Result<()> {
        let mut text = format!("HTTP/1.1 {} {}\r\n{framing}\r\n", head.status as u16, head.status.reason());
        let always = [
            ("Connection", "close"),
            ("Allow", "GET, HEAD, POST"),
            ("Content-Security-Policy", POLICY),
            ("X-Content-Type-Options", "nosniff"),
        ];
        for (name, value) in head.headers.iter().map(|(name, value)| (name.as_str(), value.as_str())).chain(always) {
            text.extend([name, ": ", value, "\r\n"]);
        }
        self.stream.write_all((text + "\r\n").as_bytes())
    }

    fn send_body(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        let deadline = Instant::now() + PATIENCE;
        while self.wants_body && !bytes.is_empty() {
            self.stream.set_write_timeout(Some(deadline.saturating_duration_since(Instant::now())))?;
            bytes = &bytes[self.stream.write(bytes)?..];
        }
        Ok(())
    }

    /// Whether the client has closed the connection.
    pub fn has_left(&self) -> bool {
        let peeked = self.stream.set_nonblocking(true).and_then(|()| self.stream.peek(&mut [0]));
        _ = self.stream.set_nonblocking(false);
        peeked.map_or_else(|error| error.kind() != ErrorKind::WouldBlock, |count| count == 0)
    }

    /// Ends the connection so that what was sent arrives.
    pub fn close(mut self) {
        _ = self.stream.shutdown(Shutdown::Write);
        let deadline = Instant::now() + LINGER;
        while self.read_more(&mut Vec::new(), deadline).is_ok() {}
    }
}

/// What matters in the request line and the headers.
struct RequestHead {
    /// The number of bytes in them.
    length: usize,
    method: String,
    target: String,
    host: String,
    body_length: usize,
    awaits_go_ahead: bool,
}

impl RequestHead {
    /// `None` if more bytes are needed.
    fn parse(bytes: &[u8]) -> Result<Option<Self>, Refusal> {
        let malformed = |cause: &dyn std::fmt::Display| {
            Refusal::new(Status::BadRequest, format!("this is not an HTTP request: {cause}"))
        };
        let mut headers = [httparse::EMPTY_HEADER; MOST_HEADERS];
        let mut request = httparse::Request::new(&mut headers);
        let length = match request.parse(&bytes[..bytes.len().min(LONGEST_HEAD)]) {
            Ok(httparse::Status::Complete(length)) => length,
            Ok(httparse::Status::Partial) if bytes.len() < LONGEST_HEAD => return Ok(None),
            Ok(httparse::Status::Partial) | Err(httparse::Error::TooManyHeaders) => {
                let message = format!("the address and the headers may hold {} KiB", LONGEST_HEAD >> 10);
                return Err(Refusal::new(Status::HeadTooLarge, message));
            }
            Err(error) => return Err(malformed(&error)),
        };
        let header = |name: &str| {
            let mut all = request.headers.iter().filter(|header| header.name.eq_ignore_ascii_case(name));
            match (all.next(), all.next()) {
                (only, None) => Ok(only.map(|header| String::from_utf8_lossy(header.value))),
                _ => Err(malformed(&format!("it has two {name} headers"))),
            }
        };
        if header("Transfer-Encoding")?.is_some() {
            return Err(Refusal::new(Status::LengthRequired, "send the form with a Content-Length"));
        }
        let body_length = header("Content-Length")?.map_or(Ok(0), |digits| digits.parse());
        Ok(Some(Self {
            length,
            method: request.method.unwrap_or_default().into(),
            target: request.path.unwrap_or_default().into(),
            host: header("Host")?.ok_or_else(|| malformed(&"it has no Host header"))?.into(),
            body_length: body_length.map_err(|_| malformed(&"its Content-Length is not a number"))?,
            awaits_go_ahead: header("Expect")?.is_some_and(|value| value.eq_ignore_ascii_case("100-continue")),
        }))
    }
}
