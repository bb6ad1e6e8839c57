//! No page misleads, and none is a dead end.

use std::collections::HashSet;

use super::client::{Server, encoded};
use super::{folder_with, links};

#[test]
fn a_name_with_several_meanings_lists_them_as_links() {
    let server = Server::small(&[]);
    for (address, meaning) in [("/search?group=O8%2B(2)", "POmega+(8,2)"), ("/group/O7(3)/orders", "GO(7,3)")] {
        let wanted = format!("/group/{}{}", encoded(meaning), if address.ends_with("orders") { "/orders" } else { "" });
        assert!(links(&server.get(address).body).any(|link| link == wanted), "{address}");
    }
    assert_eq!(server.get("/search?group=SL(2,5)%3B").status, 303);
    server.get("/group/PSL(2,6)").refuses(404, "PSL(2,6): 6");
}

#[test]
fn hints_are_whole_and_speak_of_the_page() {
    let server = Server::small(&[]);
    server.get("/classes?order=x").refuses(400, "10^6..");
    server.get("/group/SL(2,5)/identify?matrix=%5B%5B%60%5D%5D").refuses(400, "found `.");
    for (group, matrix) in [("GL(2,9)", "x := [[1,5],[0,1]];"), ("GL(2,9)", "[[9]]"), ("Sp(2,5)", "2 0; 0 2")] {
        let page = server.post(&format!("/group/{group}/identify"), &[("matrix", matrix)]);
        assert!(page.status == 400 && !page.text().contains("--"), "{}", page.text());
    }
    server
        .post("/group/GL(2,4)/identify", &[("matrix", r#"{"matrix": [[1,1],[0,1]], "frobenius": 1}"#)])
        .refuses(400, "automorphism");
}

#[test]
fn a_filter_says_what_it_has_not_done() {
    let server = Server::small(&[]);
    assert!(server.get("/classes?order=25,920").text().contains("write 25920"));
    assert!(!server.get("/classes?order=25,%20920&n=2,3").text().contains("thousands"));
    // The torus of order 100^5 is a centralizer.
    let text = server.get("/group/GL(5,101)?centralizer_order=10^10&wait=1").text();
    assert!(!text.contains("No classes match") && text.contains("a filter on the element order"), "{text}");
}

#[test]
fn a_slip_in_a_small_form_stays_on_its_page() {
    let server = Server::small(&[]);
    let class = server.get("/group/SL(2,5)/identify?class=99");
    class.refuses(404, "from 1 to 9");
    let generic = server.get("/group/SL(2,q)?q=6");
    generic.refuses(400, "not a prime power");
    assert!(
        class.body.contains("value=\"99\"")
            && generic.body.contains("value=\"6\"")
            && generic.body.contains("of=count")
    );
}

#[test]
fn a_large_group_has_no_dead_end() {
    let (server, folder) = (Server::small(&["--time-limit", "40"]), folder_with("SL(2,3)"));
    let orders = server.get("/group/GL(12,65521)/orders");
    assert_eq!(orders.column(0).len(), 12, "{}", orders.text());
    // Only the unipotent classes of this group have indices.
    let last: u64 = folder.run("count GL(12,65521) --unipotent").trim().parse().unwrap();
    let has_next = |index| server.page(&format!("/group/GL(12,65521)/class/{index}")).contains("rel=\"next\"");
    assert!(has_next(last - 1) && !has_next(last));
    let row = server.page("/group/GL(12,65521)?element_order=1");
    assert!(row.contains(folder.json("class GL(12,65521) 1")["centralizer_order"].as_str().unwrap()));
}

#[test]
fn a_download_has_a_name_of_its_own_and_a_large_one_is_announced() {
    let server = Server::small(&[]);
    let queries = [
        "",
        "kind=unipotent",
        "element_order=2,3",
        "element_order=2..3",
        "class=2",
        "class=3",
        "of=orders",
        "of=maximal",
    ];
    let name = |query| {
        server
            .get(&format!("/group/SL(2,5)/download?format=csv&{query}"))
            .header("Content-Disposition")
            .unwrap()
            .to_string()
    };
    assert_eq!(HashSet::<String>::from_iter(queries.map(name)).len(), queries.len());
    assert!(name("").ends_with("\"SL_2_5-classes.csv\""));
    assert!(server.page("/group/GL(2,997)").contains(" MB in JSON") && !server.page("/group/SL(2,5)").contains(" MB"));
}

#[test]
fn the_search_across_groups_is_in_the_order_of_their_names() {
    let folder = folder_with("SL(2,3) GL(2,2) GL(1,3)");
    let mut groups = Server::start(&folder, &[]).get("/classes").column(0);
    groups.dedup();
    assert_eq!(groups, ["GL(1,3)", "GL(2,2)", "SL(2,3)"]);
}
