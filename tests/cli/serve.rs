//! `classdb serve`, over HTTP. `tests/browser/` has what needs a browser.

mod client;
mod extensions;
mod guards;
mod hints;

use std::collections::HashSet;

use crate::support::{Folder, classes, number};
use client::{Server, encoded};

fn folder_with(groups: &str) -> Folder {
    let folder = Folder::with(&[]);
    folder.run(&format!("build {groups} -o test.db"));
    folder
}

#[test]
fn any_spelling_leads_to_the_page_of_the_group() {
    let server = Server::small(&[]);
    for (typed, name) in
        [("L3(4)", "PSL(3,4)"), ("OmegaPlus(4, 3)", "Omega+(4,3)"), ("sl(2,5)/2", "PSL(2,5)"), ("SL_2(q)", "SL(2,q)")]
    {
        let found = server.get(&format!("/search?group={}", encoded(typed)));
        assert_eq!((found.status, found.header("Location")), (303, Some(format!("/group/{}", encoded(name)).as_str())));
        assert!(server.page(found.header("Location").unwrap()).contains(&format!("<title>{name} ")));
    }
    assert!(server.page("/group/GL(2,5)/2").contains("modulo 2 of its scalars"));
    assert!(server.page("/group/U_3(3)").contains("as in the ATLAS"));
    server.get("/group/Sp(5,3)").refuses(404, "must be even");
    server.get("/group/GL(2,3)/class/9").refuses(404, "8");
    server.get("/group/GL(2,3)/class/-1").refuses(404, "counts from 1");
}

/// The indices in the rows of all pages of a view.
fn indices(server: &Server, address: &str) -> Vec<u128> {
    let pages = (1..).map(|page| server.get(&format!("{address}&page={page}")).column(0));
    pages.take_while(|rows| !rows.is_empty()).flatten().map(|cell| cell.parse().unwrap()).collect()
}

#[test]
fn tables_are_filtered_and_sorted_as_the_listing_would_be() {
    let folder = folder_with("GL(3,5)");
    let listing = folder.json("classes GL(3,5)");
    let admits = |class: &&serde_json::Value| {
        (4..=62).contains(&number(&class["element_order"])) && number(&class["centralizer_order"]) >= 80
    };
    let mut expected: Vec<_> = classes(&listing).iter().filter(admits).collect();
    expected.sort_by_key(|class| number(&class["size"]));
    let expected: Vec<u128> = expected.iter().rev().map(|class| class["index"].as_u64().unwrap().into()).collect();
    assert!(expected.len() > 50);
    // Held in memory, stored but not held, and not stored.
    for server in [Server::start(&folder, &[]), Server::start(&folder, &["--max-classes", "0"]), Server::small(&[])] {
        assert_eq!(indices(&server, "/group/GL(3,5)?element_order=4..62&centralizer_order=80..&sort=-size"), expected);
        assert_eq!(indices(&server, "/group/GL(3,5)?kind=unipotent"), [1, 2, 3]);
        server.get("/group/GL(3,5)?element_order=3-5").refuses(400, "2..4");
        server.get("/group/GL(3,5)?sort=colour").refuses(400, "element_order");
    }
}

#[test]
fn every_registered_column_can_be_shown() {
    let server = Server::small(&[]);
    for column in classdb::query::COLUMNS {
        let page = server.get(&format!("/group/SL(2,5)?on=points&in=GL(2,5)&columns={}", column.name));
        assert!(page.status == 200 && page.column(0).len() == 9, "{}", column.name);
    }
    let page = server.get("/group/SL(2,5)?columns=is_unipotent&columns=inverse&sort=element_order");
    assert_eq!(page.column(6).iter().filter(|cell| *cell == "yes").count(), 3);
    assert_eq!(page.column(7), page.column(0));
    server.get("/group/SL(2,5)?columns=colour").refuses(400, "is_semisimple");
}

#[test]
fn a_few_classes_of_a_large_group_can_be_sorted() {
    let server = Server::small(&[]);
    let orders = server.get("/group/GL(3,101)?element_order=1..3&sort=-element_order").column(2);
    assert_eq!(orders, ["3", "2", "2", "2", "1"]);
}

#[test]
fn classes_are_searched_across_groups() {
    let folder = folder_with("PSL(2,7) PSL(2,8) GL(3,2) SL(2,5)");
    let server = Server::start(&folder, &[]);
    let found = server.get("/classes?element_order=3..5&centralizer_order=..9&n=2&sort=centralizer_order");
    assert_eq!(found.column(0), ["PSL(2,7)", "PSL(2,7)", "SL(2,5)", "SL(2,5)", "PSL(2,8)"]);
    assert_eq!(found.column(4), ["3", "4", "4", "6", "9"]);
    assert_eq!(server.get("/?order=168&sort=-n").column(0), ["GL(3,2)", "PSL(2,7)"]);
    assert_eq!(server.get("/?family=PSL&q=8..").column(0), ["PSL(2,8)"]);
    server.get("/classes?family=Omega+").refuses(400, "choose from GL, PSL, SL");
    let page = Server::start(&folder, &["--max-classes", "12"]).page("/classes");
    assert!(page.contains("Another 18 classes of 2 groups are not searched"));
}

#[test]
fn a_huge_group_gets_what_can_be_counted() {
    let (server, folder) = (Server::small(&[]), Folder::with(&[]));
    let page = server.get("/group/Sp(10,101)?element_order=2..3&wait=1");
    assert!(page.body.contains(folder.run("count Sp(10,101)").trim()) && page.body.contains("class=\"vertex"));
    assert_eq!(page.column(2).len().to_string(), folder.run("count Sp(10,101) --order 2,3").trim());
    assert_eq!(server.get("/group/Sp(10,101)/orders?element_order=..2&wait=1").column(1), ["1", "5"]);
    let huge = server.get("/group/Sp(40,101)?wait=1");
    assert!(huge.column(0).len() == 50 && huge.body.contains("class=\"joined"), "{}", huge.text());
    assert!(server.page("/group/Sp(40,101)/types").contains("try the kind semisimple"));
    assert!(server.page("/group/SL(2,4294967311)?wait=1").contains("4294967315"));
}

#[test]
fn a_far_page_of_a_large_group_has_the_classes_with_those_indices() {
    let (server, folder) = (Server::small(&[]), Folder::with(&[]));
    let rows = server.get("/group/GL(2,503)?page=5061").column(0);
    assert_eq!(rows, Vec::from_iter((253_001..503 * 503).map(|index| index.to_string())));
    let label = folder.json("class GL(2,503) 253008")["label"].as_str().unwrap().to_string();
    assert!(server.page("/group/GL(2,503)?page=5061").contains(&encoded(&label)));
}

#[test]
fn a_multiplier_selects_what_the_command_does() {
    let folder = folder_with("CSp(2,7)/2");
    let server = Server::start(&folder, &[]);
    for (group, code) in [("CSp(2,7)/2", 3), ("CSp(2,7)/3", 6), ("PCSp(4,3)", 2), ("CGU(2,3)", 2)] {
        let listing = folder.json(&format!("classes {group} --multiplier {code}"));
        let expected =
            Vec::from_iter(classes(&listing).iter().map(|class| u128::from(class["index"].as_u64().unwrap())));
        assert_eq!(indices(&server, &format!("/group/{group}?multiplier={code}")), expected);
    }
    // This is GL(2,503), with a class for each trace beside a determinant that is not a square.
    assert!(server.page("/group/CSp(2,503)?multiplier=5").contains("1–50 of 503<"));
    server.get("/group/Sp(2,7)?multiplier=1").refuses(400, "no multipliers");
    server.get("/classes?multiplier=1").refuses(400, "one group");
}

/// Where the links of a page lead, but for downloads in formats other than CSV.
fn links(page: &str) -> impl Iterator<Item = String> {
    let targets =
        page.split("<a ").skip(1).map(|tag| tag.split_once("href=\"").unwrap().1.split(['"', '#']).next().unwrap());
    let is_wanted =
        |target: &&str| !target.is_empty() && (!target.contains("format=") || target.contains("format=csv"));
    targets.filter(is_wanted).map(|target| target.replace("&amp;", "&"))
}

#[test]
fn every_link_leads_to_a_whole_page() {
    let groups = "GL(1,2) GO(1,3) Omega(1,3) Omega+(2,3) Omega(3,2) PSU(2,3) PCGO-(2,5) Spin(3,3)";
    let folder = folder_with(groups);
    let server = Server::start(&folder, &[]);
    let mut pending =
        Vec::from(["/classes", "/group/CSp(2,3)", "/group/Spin-(2,3)", "/group/GU(2,3)/2"].map(String::from));
    // The front page suggests groups that are too large for this.
    let mut seen = HashSet::from(["/".to_string()]);
    while let Some(address) = pending.pop() {
        let page = server.page(&address);
        assert!(!page.contains("class=\"missing\"") && !page.contains("NaN"), "{address}");
        // Sorting and filtering have no end, and lead nowhere new.
        if !address.contains('?') {
            pending.extend(links(&page).filter(|link| seen.insert(link.clone())));
        }
    }
    assert!(seen.len() > 300, "{}", seen.len());
}

#[test]
fn a_label_is_put_into_words() {
    let server = Server::small(&[]);
    for (group, label, words) in [
        ("GL(7,5)", "(t+3)[2^2,1](t^2+2)", "2 is an eigenvalue, with two Jordan blocks of size 2 and one of size 1."),
        ("Sp(6,3)", "(t+1)[Va(2)+W(1)^2]", "−1 is an eigenvalue, with one Jordan block of size 2 and four of size 1."),
        ("Sp(4,3)", "(t^2+t+2)*", "in GF(32), are eigenvalues, and so are their partners"),
        ("SL(2,5)", "(t-1)[2]#2", "The class of GL(2,5) with these blocks splits into several. This is part 2."),
        ("Omega(3,4)", "(t-1)[V(2)]", "as an element of Sp(2,4)"),
        ("CSp(2,5)", "(t^2+2)@2", "multiplies the form by 2."),
        ("Spin(5,3)", "2", "The sign says which this is"),
    ] {
        let text = server.get(&format!("/group/{group}/class/{}", encoded(label))).text();
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn pasted_matrices_are_identified() {
    let server = Server::small(&[]);
    let found =
        server.post("/group/SO(3,5)/identify", &[("matrix", "0 1 0; 0 0 1; 1 0 0"), ("form", "1 0 0; 0 1 0; 0 0 1")]);
    let page = server.get(found.header("Location").unwrap()).text();
    assert!(page.contains("Your matrix lies in this class") && page.contains("Element order3"), "{page}");
    let many = server.post("/group/GL(2,3)/identify", &[("matrix", "[[1,1],[0,1]]\n[[2,0],[0,2]]")]);
    assert_eq!(many.column(2), ["3", "2"]);
    let elsewhere = server.get("/group/GL(2,3)/class/1?matrix=1+1%3B0+1");
    assert!(elsewhere.header("Location").unwrap().contains(&encoded("(t-1)[2]")));
    let long = server.post("/group/GL(2,3)/identify", &[("matrix", &format!("1 1; 0 1{}", "\n".repeat(9000)))]);
    assert!(long.text().contains("Your matrix lies in this class"));
    server.post("/group/SL(2,5)/identify", &[("matrix", "2 0; 0 1")]).refuses(400, "determinant");
    server.post("/group/GL(2,3)/identify", &[("matrix", "[[1,1],[0,1]]\n[[1,1],[1,1]]")]).refuses(400, "Matrix 2 of 2");
    assert!(server.page("/group/PSL(2,5)/class/1?matrix=4+0%3B0+4").contains("up to a scalar"));
}

#[test]
fn a_doubtful_reading_is_shown_and_can_be_settled() {
    let server = Server::small(&[]);
    let text = |fields: &[(&str, &str)]| {
        server.get(server.post("/group/GL(2,4)/identify", fields).header("Location").unwrap()).text()
    };
    let (doubtful, settled) =
        (text(&[("matrix", "[1 2]\n[0 1]")]), text(&[("matrix", "[1 2]\n[0 1]"), ("integers", "codes")]));
    assert!(doubtful.contains("2 is read as 0") && doubtful.contains("Element order1"), "{doubtful}");
    assert!(!settled.contains("is read as") && settled.contains("Element order2"), "{settled}");
    let found = server.post("/group/GL(1,9)/identify", &[("matrix", "[[3]]"), ("modulus", "x^2+1")]);
    assert!(server.get(found.header("Location").unwrap()).text().contains("Element order4"));
}

#[test]
fn a_download_is_what_the_command_prints() {
    let (server, folder) = (Server::small(&[]), Folder::with(&[]));
    for format in ["json", "csv", "gap", "magma", "latex", "table"] {
        for (query, command) in [
            ("", "classes Sp(4,3)"),
            ("kind=semisimple&element_order=2..4", "classes Sp(4,3) --semisimple --order 2,3,4"),
            ("class=5", "class Sp(4,3) 5"),
            ("of=types&kind=unipotent", "types Sp(4,3) --unipotent"),
            ("of=maximal", "orders Sp(4,3) --maximal"),
            ("of=orders&element_order=prime", "orders Sp(4,3) --order prime"),
        ] {
            let file = server.page(&format!("/group/Sp(4,3)/download?format={format}&{query}"));
            assert_eq!(file, folder.run(&format!("{command} --format {format}")));
        }
    }
    assert_eq!(server.page("/group/GL(3,13)/download?format=json"), folder.run("classes GL(3,13) --format json"));
    let types = server.page("/group/CSp(2,5)/download?format=csv&of=types&multiplier=2");
    assert_eq!(types, folder.run("types CSp(2,5) --multiplier 2 --format csv"));
    for (address, command) in [
        (
            "Sp(4,3)/download?centralizer_order=9..36&rational=true",
            "classes Sp(4,3) --centralizer-order 9..36 --rational",
        ),
        ("SL(2,3)/download?columns=is_unipotent", "classes SL(2,3) --columns is_unipotent"),
        ("SL(2,q)/download?of=count", "count SL(2,q)"),
    ] {
        assert_eq!(
            server.page(&format!("/group/{address}&format=csv")),
            folder.run(&format!("{command} --format csv"))
        );
    }
    server.get("/group/Sp(4,3)/download?format=csv&of=types&centralizer_order=x").refuses(400, "not an order");
    for query in ["of=orders&kind=unipotent", "class=2&multiplier=1"] {
        server.get(&format!("/group/Sp(4,3)/download?format=csv&{query}")).refuses(400, "cannot be filtered");
    }
    server.get("/group/Sp(40,101)/download?format=json").refuses(400, "Too many classes");
    server.get("/group/GL(4,101)/download?format=json&kind=semisimple").refuses(400, "Too many classes");
    assert!(!server.page("/group/GL(4,101)?kind=semisimple").contains("/download"));
    server.get("/group/Sp(4,3)/download?format=json&class=--help").refuses(400, "--help");
}

#[test]
fn a_file_that_is_no_database_is_refused_at_the_start() {
    Folder::with(&[("notes.txt", "text")]).fails("serve --port 0 --db notes.txt", 2, "not a classdb database");
}
