//! The pages of almost simple and affine groups, and of actions.

use super::client::{Server, encoded};
use super::{folder_with, links};
use crate::support::Folder;

#[test]
fn a_socle_links_to_its_extensions_and_they_link_back() {
    let server = Server::small(&[]);
    let (socle, extension) = ("PSL(3,5)", "PSL(3,5).<gamma>");
    for (from, to) in [(socle, extension), (extension, socle)] {
        let wanted = format!("/group/{}", encoded(to));
        assert!(links(&server.page(&format!("/group/{}", encoded(from)))).any(|link| link == wanted), "{from}");
    }
    assert_eq!(server.get("/group/L3(5).2?element_order=2").column(3), ["775", "3100"]);
    assert_eq!(server.get("/group/L3(5).2?element_order=2&coset=gamma").column(3), ["3100"]);
    assert!(links(&server.get("/group/L3(4).2").body).filter(|link| link.starts_with("/group/PSL")).count() >= 3);
}

#[test]
fn a_stored_extension_has_the_classes_of_a_computed_one() {
    let folder = folder_with("PGammaL(2,4) AGL(2,2)");
    let (stored, computed) = (Server::start(&folder, &[]), Server::small(&[]));
    for (group, count) in [("PGammaL(2,4)", 7), ("AGL(2,2)", 5)] {
        let [stored, computed] = [&stored, &computed].map(|server| server.get(&format!("/group/{group}")));
        assert!(stored.body.contains("come from the database") && stored.column(1).len() == count);
        assert_eq!(stored.column(1), computed.column(1));
    }
    assert_eq!(stored.get("/classes?element_order=6").column(3), ["20"]);
}

#[test]
fn an_element_with_an_automorphism_is_pasted_and_shown() {
    let server = Server::small(&[]);
    let found =
        server.post("/group/PGammaL(2,4)/identify", &[("matrix", r#"{"matrix": [[1,1],[0,1]], "frobenius": 1}"#)]);
    let text = server.get(found.header("Location").unwrap()).text();
    assert!(text.contains("Element order2Cosetφ") && text.contains("frobenius&quot;:1"), "{text}");
}

#[test]
fn an_action_has_its_figures_and_a_class_its_ratios() {
    let (server, folder) = (Server::small(&[]), Folder::with(&[]));
    let page = server.get("/group/PSL(2,5)/action?count=colourings&k=2");
    assert!(page.text().contains("Degree6Orbits1Rank2Derangements20") && page.text().contains("Their number8"));
    assert_eq!(page.column(1), ["1", "15", "20", "24"]);
    let file = server.page("/group/PSL(2,5)/download?of=cycle_index&space=points&format=json");
    assert_eq!(file, folder.run("action PSL(2,5) points --cycle-index --format json"));
    server.get("/group/PSL(2,5)/action?space=vectors").refuses(400, "acts on points");

    // A transvection fixes the 3 points of its axis, and 4 of the 8 vectors.
    assert_eq!(server.get("/group/GL(3,2)/class/2").column(3).first().unwrap(), "3/7");
    assert!(server.page("/group/GL(3,2)").contains("(t-1)[2,1]: 3/7"));
    assert_eq!(server.get("/group/GL(3,2)?on=vectors&element_order=1,2").column(6), ["8", "4"]);
    assert_eq!(server.get("/group/SL(2,3)?in=GL(2,3)&element_order=3").column(6).len(), 2);
    assert_eq!(server.get("/group/PGL(4,3)?real=true").column(0).len(), 23);
}
