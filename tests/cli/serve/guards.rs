//! What the server refuses, and the bounds on a request.

use std::net::Shutdown;
use std::sync::mpsc;

use super::client::{Response, Server, encoded};
use super::folder_with;

/// Passes over ten thousand million classes, in little memory.
const ENDLESS: &str = "/group/GL(5,101)?kind=semisimple&page=200000000";

#[test]
fn on_loopback_other_host_names_are_refused() {
    let server = Server::small(&[]);
    assert!(server.address.starts_with("127.0.0.1:"));
    let with = |headers: &str| Response::read(server.send(&format!("GET / HTTP/1.1\r\n{headers}\r\n")));
    assert_eq!(with("Host: localhost:1234\r\n").status, 200);
    with("Host: other.test\r\n").refuses(403, "loopback");
    with("").refuses(400, "no Host");
    with("Host: localhost\r\nHost: other.test\r\n").refuses(400, "two Host");
}

#[test]
fn it_only_reads() {
    let folder = folder_with("SL(2,5)");
    let file = || std::fs::read(folder.0.path().join("test.db")).unwrap();
    let (before, server) = (file(), Server::start(&folder, &[]));
    let with = |method: &str| {
        Response::read(server.send(&format!("{method} /group/SL(2,7) HTTP/1.1\r\nHost: localhost\r\n\r\n")))
    };
    with("PUT").refuses(405, "read-only");
    with("DELETE").refuses(405, "read-only");
    let (head, whole) = (with("HEAD"), with("GET"));
    assert_eq!((head.header("Content-Length"), head.body.len()), (Some(whole.body.len().to_string().as_str()), 0));
    server.get("/test.db").refuses(404, "no page");
    assert!(file() == before);
}

#[test]
fn requests_are_bounded_in_size() {
    let server = Server::small(&[]);
    // Each sends only as much as the server reads, since it does not wait long for the rest of what it has refused.
    Response::read(server.send(&format!("{:a<32768}", "GET /search?group="))).refuses(414, "32 KiB");
    Response::read(server.send(&format!("{:a<32768}", "GET / HTTP/1.1\r\nCookie: "))).refuses(431, "32 KiB");
    let head = "POST /group/SL(2,5)/identify HTTP/1.1\r\nHost: localhost\r\nContent-Length: 4194305\r\n\r\n";
    Response::read(server.send(head)).refuses(413, "4 MiB");
    server.get("/classes?order=9^99999999").refuses(400, "too large");
    server.get("/classes?n=2&n=3").refuses(400, "twice");
    Response::read(server.send("hello\r\n\r\n")).refuses(400, "not an HTTP request");
    assert!(server.page("/classes?page=4294967295").contains("past the last"));
    server.get("/group/GL(4,101)/orders?page=0").refuses(400, "numbered from 1");
}

#[test]
fn old_and_plain_clients_are_answered() {
    let server = Server::small(&[]);
    let path = "/group/SL(2,5)/download?format=csv";
    let old = Response::read(server.send(&format!("GET {path} HTTP/1.0\r\n\r\n")));
    assert_eq!((old.header("Transfer-Encoding"), &old.body), (None, &server.page(path)));
    assert!(old.header("Date").unwrap().ends_with(" GMT"));
    let head = "POST /search HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 2";
    Response::read(server.send(&format!("{head}\r\n\r\n{{}}"))).refuses(415, "urlencoded");
}

#[test]
fn a_client_that_has_only_stopped_sending_gets_its_answer() {
    let server = Server::small(&["--time-limit", "3"]);
    let stream = server.ask(&format!("{ENDLESS}&wait=1"));
    stream.shutdown(Shutdown::Write).unwrap();
    let text = Response::read(stream).text();
    assert!(text.contains("needs more time or memory") || text.contains("more than the 3 s"), "{text}");
}

#[test]
fn a_group_that_is_rebuilt_is_still_served() {
    let folder = folder_with("SL(2,5)");
    let server = Server::start(&folder, &[]);
    let pages = || ["/group/SL(2,5)", "/group/SL(2,5)/class/3", "/classes"].map(|path| server.page(path));
    let before = pages();
    folder.run("build SL(2,5) --power-maps -o test.db");
    assert_eq!(pages(), before);
}

#[test]
fn a_connection_that_asks_nothing_gets_no_answer() {
    let server = Server::small(&[]);
    let unused = server.send("");
    unused.shutdown(Shutdown::Write).unwrap();
    assert_eq!(unused.peek(&mut [0]).unwrap(), 0);
}

#[test]
fn text_stays_text_wherever_it_is_typed() {
    let server = Server::small(&[]);
    let text = encoded("\"'><em>é\r\nTyped: 1`<em>`");
    let fields = "group family n q order element_order centralizer_order multiplier coset rational real charpoly on in space count k columns kind sort page matrix form class format of wait";
    let views = [
        "/",
        "/classes",
        "/search",
        "/group/SL(2,5)",
        "/group/SL(2,q)",
        "/group/SL(2,5)/identify",
        "/group/SL(2,5)/class/2",
        "/group/SL(2,5)/action",
        "/group/SL(2,5)/download",
    ];
    let queries = views.iter().flat_map(|view| fields.split(' ').map(move |field| format!("{view}?{field}=")));
    for start in queries.chain(["/", "/group/", "/group/SL(2,5)/class/", "/?"].map(String::from)) {
        let response = server.get(&format!("{start}{text}"));
        assert!(
            response.status < 500 && !response.body.contains("<em>é") && !response.body.contains("<code><em>"),
            "{start}"
        );
        assert!(response.header("Typed").is_none() && response.header("Content-Security-Policy").is_some(), "{start}");
    }
}

#[test]
fn a_hard_question_stalls_no_other() {
    let server = Server::small(&["--workers", "1"]);
    let _silent = server.send("GET / HT");
    let (sender, answers) = mpsc::channel();
    for _ in 0..2 {
        let (hard, sender) = (server.ask(&format!("{ENDLESS}&wait=1")), sender.clone());
        std::thread::spawn(move || sender.send(Response::read(hard)));
    }
    drop(sender);
    // One hard question takes the only worker from the other, and an easy one then takes it from that.
    answers.recv().unwrap().refuses(503, "others are waiting");
    server.page("/group/SL(2,5)");
    server.page("/group/SL(2,5)/class/2");
    answers.recv().unwrap().refuses(503, "others are waiting");
}

#[test]
fn when_time_is_up_a_page_comes_without_its_hard_part() {
    // On a busy machine, the least limit may pass before there is any draft.
    let ask = |seconds| Server::small(&["--time-limit", seconds]).get(&format!("{ENDLESS}&wait=1"));
    let page = ["1", "4", "16", "64"].into_iter().map(ask).find(|page| page.status != 503).unwrap();
    assert!(page.status == 200 && page.body.contains("needs more time or memory"));
}

#[test]
fn a_file_that_is_cut_off_does_not_look_complete() {
    let server = Server::small(&["--workers", "1"]);
    // It has 966,467 classes, in gigabytes of text.
    let download = server.ask("/group/GL(60,2)/download?format=csv&kind=unipotent");
    download.peek(&mut [0]).unwrap();
    let reader = std::thread::spawn(|| Response::read(download));
    server.page("/group/SL(2,5)/class/2");
    let file = reader.join().unwrap();
    assert!(file.status == 200 && !file.is_complete);
}

#[cfg(target_os = "linux")]
#[test]
fn a_question_that_needs_too_much_memory_ends_only_its_worker() {
    let server = Server::small(&["--memory-limit", "64"]);
    // Its centralizer has 254 generators, each with 65536 entries of four bytes.
    let label = encoded("(t-1)[256]");
    server.get(&format!("/group/GL(256,101)/download?format=json&class={label}")).refuses(503, "64 MiB");
    server.page("/group/SL(2,5)/class/2");
}

#[cfg(target_os = "linux")]
#[test]
fn a_worker_ends_with_the_server() {
    let mut server = Server::small(&[]);
    let read = |path: String| std::fs::read_to_string(path).unwrap_or_default();
    let worker = read(format!("/proc/{0}/task/{0}/children", server.process.id())).trim().to_string();
    assert!(worker.parse::<u32>().is_ok(), "{worker}");
    let _hard = server.ask(ENDLESS);
    std::thread::sleep(std::time::Duration::from_millis(200));
    server.process.kill().unwrap();
    let has_ended = |_| {
        std::thread::sleep(std::time::Duration::from_millis(50));
        let status = read(format!("/proc/{worker}/status"));
        status.is_empty() || status.contains("zombie")
    };
    assert!((0..600).any(has_ended));
}
