//! Groups that are not classical: they are stored as they are computed, and checked coset by coset.

use crate::support::*;
use classdb::{AnyGroup, AnyName, Build, Class, Database, Detail, Selection};

#[test]
fn stored_classes_are_the_computed_ones_and_are_found() {
    let folder = Folder::new();
    let names = [
        "PSL(3,2).<gamma>",
        "L2(9).2_3",
        "GammaL(2,4)",
        "PSU(3,3).<phi>",
        "GammaL(1,2809)",
        "ASp(4,2)",
        "AGammaL(2,4)",
        "SL(2,3)",
    ];
    let names = names.map(|name| name.parse::<AnyName>().unwrap());
    Build::of_any(names.clone()).detail(everything()).threads(3).run(folder.path("a.db")).unwrap();
    let database = Database::open(folder.path("a.db")).unwrap();
    assert_eq!(database.all_groups().unwrap(), names);
    assert_eq!(database.groups().unwrap(), ["SL(2,3)".parse().unwrap()]);
    for name in names {
        let (stored, group) = (database.any_group(&name).unwrap(), AnyGroup::new(name.clone()).unwrap());
        let computed: Vec<Class> = group.classes(&Default::default(), everything()).unwrap().flatten().collect();
        let read: Vec<Class> = stored.classes(Selection::All, everything()).unwrap().flatten().collect();
        assert!(read == computed, "{name}");
        for class in read.iter().step_by(1 + read.len() / 20) {
            assert_eq!(&stored.class_by_label(&class.label, everything()).unwrap(), class);
            assert_eq!(stored.class_of(&class.element(), Detail::default()).unwrap().index, class.index);
        }
    }
    folder.run("verify a.db");
}

/// The Mathieu group M10 has no involution outside A6, but 180 elements of order 4 and 180 of order 8.
#[test]
fn the_views_show_the_cosets_of_m10() {
    let folder = Folder::new();
    folder.run("build L2(9).2_3 --power-maps -o a.db");
    let query = "SELECT element_order, sum(class_size) FROM class_details WHERE coset != '1' GROUP BY 1";
    let answer = succeed(folder.command("sql --db a.db --format csv").arg(query));
    assert!(answer.lines().skip(1).eq(["4,180", "8,180"]), "{answer}");
    assert_eq!(
        folder.query("a.db", "SELECT name, found FROM checks WHERE passed ORDER BY name"),
        [
            "class_count|8",
            "class_count:1|5",
            "class_count:delta*phi|3",
            "class_equation|720",
            "class_equation:1|360",
            "class_equation:delta*phi|360"
        ]
    );
    assert_eq!(folder.query("a.db", "SELECT rank, is_simple, socle FROM group_details"), ["1|0|PSL(2,9)"]);
    assert_says(&folder.run("verify a.db --deep"), " 8 of 8");
}

#[test]
fn generators_with_a_graph_automorphism_are_measured() {
    let folder = Folder::new();
    folder.run("build PSL(3,4).<phi*gamma> -o a.db");
    assert_says(&folder.run("verify a.db --deep"), " 14 of 14");
}

#[test]
fn a_stream_of_several_batches_goes_to_one_shard() {
    let (folder, job) = (Folder::new(), "GL(1,2063) GammaL(1,2809) GammaL(2,4) --no-generators");
    for share in 1..=2 {
        folder.run(&format!("build {job} --shard {share}/2 -o {share}.shard"));
    }
    // As if the shard with the stream had been interrupted in it.
    for file in ["1.shard", "2.shard"] {
        folder.alter(file, "UPDATE shard SET is_complete = 0; DELETE FROM batches WHERE number = 1");
    }
    for share in 1..=2 {
        folder.run(&format!("build {job} --shard {share}/2 -o {share}.shard"));
    }
    folder.run("merge -o merged.db 1.shard 2.shard");
    folder.run(&format!("build {job} -o single.db"));
    assert_same_tables(&folder.path("merged.db"), &folder.path("single.db"));
}
