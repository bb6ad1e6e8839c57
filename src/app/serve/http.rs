//! As much of HTTP/1.1 as the pages need: one request on each connection, bounded in size and in time.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::{Duration, Instant, SystemTime};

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

/// How every answer begins.
const OPENING: &str = "HTTP/1.1 ";
const FORM: &str = "application/x-www-form-urlencoded";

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
    MultipleChoices = 300,
    SeeOther = 303,
    BadRequest = 400,
    Forbidden = 403,
    NotFound = 404,
    MethodNotAllowed = 405,
    RequestTimeout = 408,
    LengthRequired = 411,
    ContentTooLarge = 413,
    AddressTooLong = 414,
    UnsupportedMediaType = 415,
    OutOfReach = 422,
    HeadTooLarge = 431,
    ServerError = 500,
    Unavailable = 503,
}

impl Status {
    pub fn reason(self) -> &'static str {
        match self {
            Status::Ok => "OK",
            Status::MultipleChoices => "Multiple Choices",
            Status::SeeOther => "See Other",
            Status::BadRequest => "Bad Request",
            Status::Forbidden => "Forbidden",
            Status::NotFound => "Not Found",
            Status::MethodNotAllowed => "Method Not Allowed",
            Status::RequestTimeout => "Request Timeout",
            Status::LengthRequired => "Length Required",
            Status::ContentTooLarge => "Content Too Large",
            Status::AddressTooLong => "URI Too Long",
            Status::UnsupportedMediaType => "Unsupported Media Type",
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

    pub fn no_such_page() -> Self {
        Self::new(Status::NotFound, "there is no page at this address")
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
    /// False for HTTP/1.0, where the end of the connection is that of a file.
    takes_chunks: bool,
    /// Whether the [`OPENING`] has been sent, perhaps ahead of the answer.
    is_opened: bool,
}

impl Client {
    pub fn new(stream: TcpStream) -> io::Result<Self> {
        stream.set_read_timeout(Some(PATIENCE))?;
        stream.set_write_timeout(Some(PATIENCE))?;
        stream.set_nodelay(true)?;
        Ok(Self { stream, deadline: Instant::now() + PATIENCE, wants_body: true, takes_chunks: true, is_opened: false })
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
        self.takes_chunks = !head.is_old;
        if head.host.as_deref().is_some_and(|host| !is_own_name(host)) {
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
        if head.body_length > 0 && !head.is_form {
            return Err(Refusal::new(Status::UnsupportedMediaType, format!("send the form as `{FORM}`")));
        }
        if head.awaits_go_ahead && !head.is_old {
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
        self.send_head(&response.head, &format!("Content-Length: {}\r\n", response.body.len()))?;
        self.send_body(response.body.as_bytes())
    }

    /// Begins an answer of unknown length.
    pub fn begin(&mut self, head: &Head) -> io::Result<()> {
        self.send_head(head, if self.takes_chunks { "Transfer-Encoding: chunked\r\n" } else { "" })
    }

    /// Goes on with that answer. An empty piece ends it; without one, the client knows that it is incomplete.
    pub fn send_piece(&mut self, piece: &[u8]) -> io::Result<()> {
        if !self.takes_chunks {
            return self.send_body(piece);
        }
        self.send_body(&[format!("{:x}\r\n", piece.len()).as_bytes(), piece, b"\r\n"].concat())
    }

    fn send_head(&mut self, head: &Head, framing: &str) -> io::Result<()> {
        let opening = if std::mem::replace(&mut self.is_opened, true) { "" } else { OPENING };
        let mut text = format!("{opening}{} {}\r\n{framing}", head.status as u16, head.status.reason());
        let date = date(SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs()));
        let always = [
            ("Date", date.as_str()),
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

    /// Whether the client has closed the connection. One that has only stopped sending looks the same until it is sent
    /// something, so it is sent the opening of its answer. If it has left, that brings an error in time.
    pub fn has_left(&mut self) -> bool {
        let peeked = self.stream.set_nonblocking(true).and_then(|()| self.stream.peek(&mut [0]));
        _ = self.stream.set_nonblocking(false);
        match peeked {
            Ok(0) if !std::mem::replace(&mut self.is_opened, true) => {
                self.stream.write_all(OPENING.as_bytes()).is_err()
            }
            Ok(_) => !matches!(self.stream.take_error(), Ok(None)),
            Err(error) => error.kind() != ErrorKind::WouldBlock,
        }
    }

    /// Ends the connection so that what was sent arrives.
    pub fn close(mut self) {
        _ = self.stream.shutdown(Shutdown::Write);
        let deadline = Instant::now() + LINGER;
        while self.read_more(&mut Vec::new(), deadline).is_ok() {}
    }
}

/// The time so many seconds after 1970 began, as in `Sun, 06 Nov 1994 08:49:37 GMT`.
fn date(seconds: u64) -> String {
    const WEEKDAYS: [&str; 7] = ["Thu", "Fri", "Sat", "Sun", "Mon", "Tue", "Wed"];
    const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
    let length = |months: usize| {
        let year = 1970 + months / 12;
        let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        [31, 28 + u64::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][months % 12]
    };
    let (mut days, mut months) = (seconds / 86_400, 0);
    let weekday = WEEKDAYS[(days % 7) as usize];
    while days >= length(months) {
        (days, months) = (days - length(months), months + 1);
    }
    let time = format!("{:02}:{:02}:{:02}", seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
    format!("{weekday}, {:02} {} {} {time} GMT", days + 1, MONTHS[months % 12], 1970 + months / 12)
}

/// What matters in the request line and the headers.
struct RequestHead {
    /// The number of bytes in them.
    length: usize,
    method: String,
    target: String,
    /// Whether it is HTTP/1.0, which alone may do without a host.
    is_old: bool,
    host: Option<String>,
    /// Whether a body is a form, as it is taken to be unless it says otherwise.
    is_form: bool,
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
            Ok(httparse::Status::Partial) if request.version.is_none() => {
                let message = format!("an address may hold {} KiB; post a long form", LONGEST_HEAD >> 10);
                return Err(Refusal::new(Status::AddressTooLong, message));
            }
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
        let (is_old, host) = (request.version == Some(0), header("Host")?.map(String::from));
        if host.is_none() && !is_old {
            return Err(malformed(&"it has no Host header"));
        }
        let is_form = |media: &str| media.split(';').next().is_some_and(|name| name.trim().eq_ignore_ascii_case(FORM));
        Ok(Some(Self {
            length,
            method: request.method.unwrap_or_default().into(),
            target: request.path.unwrap_or_default().into(),
            is_old,
            host,
            is_form: header("Content-Type")?.is_none_or(|media| is_form(&media)),
            body_length: body_length.map_err(|_| malformed(&"its Content-Length is not a number"))?,
            awaits_go_ahead: header("Expect")?.is_some_and(|value| value.eq_ignore_ascii_case("100-continue")),
        }))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn dates_are_those_of_the_calendar() {
        assert_eq!(super::date(784_111_777), "Sun, 06 Nov 1994 08:49:37 GMT");
        assert_eq!(super::date(1_709_251_199), "Thu, 29 Feb 2024 23:59:59 GMT");
    }
}
