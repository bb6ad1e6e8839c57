//! The lookup library gives what the mathematics computes.

use crate::support::*;
use classdb::{Build, Class, Database, Detail, Error, Group, GroupName, Matrix, Selection, StoredGroup};

fn stored(folder: &Folder, name: &str, detail: Detail) -> StoredGroup {
    let name: GroupName = name.parse().unwrap();
    let path = folder.path("a.db");
    Build::new([name]).detail(detail).run(&path).unwrap();
    Database::open(path).unwrap().group(&name).unwrap()
}

#[test]
fn stored_classes_are_the_computed_ones() {
    let folder = Folder::new();
    for name in ["GL(1,2)", "SL(2,257)", "PSU(4,3)", "Omega+(8,2)", "SO(5,5)", "GO(1,65537)"] {
        let stored = stored(&folder, name, everything());
        let group: Group = name.parse().unwrap();
        for selection in [Selection::All, Selection::Unipotent, Selection::Semisimple] {
            for detail in [Detail::default(), everything()] {
                let read: Vec<_> = stored.classes(selection, detail).unwrap().collect();
                let computed: Vec<_> = group.classes(selection, detail).unwrap().collect();
                assert!(read == computed, "{name}, {selection:?}, {detail:?}");
            }
        }
    }
}

#[test]
fn every_class_is_found_by_index_label_and_matrix_from_many_threads() {
    let folder = Folder::new();
    let detail = Detail::default().generators(true);
    for name in ["SL(6,4)", "PSL(4,13)", "Omega-(8,7)"] {
        let group = &stored(&folder, name, detail);
        let classes = all_classes(group).unwrap();
        assert!(classes.len() > 512, "{name} has several chunks");
        let find = |class: &Class| {
            assert_eq!(&group.class_by_index(class.index.unwrap(), detail).unwrap(), class);
            assert_eq!(&group.class_by_label(&class.label, detail).unwrap(), class);
            assert_eq!(&group.class_of(&class.representative, detail).unwrap(), class);
        };
        std::thread::scope(|scope| {
            for share in classes.chunks(500) {
                scope.spawn(move || share.iter().for_each(find));
            }
        });
    }
}

#[test]
fn a_group_without_scalars_is_found_under_both_names() {
    let folder = Folder::new();
    stored(&folder, "PSL(3,2)", Detail::default());
    let database = Database::open(folder.path("a.db")).unwrap();
    let group = database.group(&"SL(3,2)".parse().unwrap()).unwrap();
    let x = Matrix::from_rows(&[[0, 1, 0], [0, 0, 1], [1, 1, 0]]).unwrap();
    let class = group.class_of(&x, Detail::default()).unwrap();
    assert_eq!(class.element_order, Some(7u32.into()));
}

#[test]
fn what_is_not_there_is_refused_with_the_mend() {
    let folder = Folder::new();
    let plain = Detail::default();
    let group = stored(&folder, "SL(2,3)", plain);
    let refusal = |result: classdb::Result<Class>| match result {
        Err(Error::Input(message)) => message,
        other => panic!("{other:?}"),
    };
    for index in [0, 8, u64::MAX] {
        assert_says(&refusal(group.class_by_index(index, plain)), "from 1 to 7");
    }
    assert_says(&refusal(group.class_by_index(1, plain.generators(true))), "without generators");
    assert_says(&refusal(group.class_by_index(1, plain.power_maps(true))), "without power maps");
    let outside = Matrix::from_rows(&[[2, 0], [0, 1]]).unwrap();
    assert_says(&refusal(group.class_of(&outside, plain)), "determinant");
    refusal(group.class_by_label("no label", plain));
    let database = Database::open(folder.path("a.db")).unwrap();
    let missing = database.group(&"GL(2,3)".parse().unwrap()).unwrap_err();
    assert_says(&missing.to_string(), "classdb build 'GL(2,3)'");
}

#[test]
fn a_reader_outlives_a_build_and_follows_its_group_when_that_is_replaced() {
    let folder = Folder::new();
    let group = stored(&folder, "SL(2,3)", Detail::default());
    stored(&folder, "SL(2,5)", Detail::default());
    assert_eq!(all_classes(&group).unwrap().len(), 7);
    let before = all_classes(&group).unwrap();
    stored(&folder, "SL(2,3)", everything());
    assert_eq!(all_classes(&group).unwrap(), before);
    assert_eq!(group.class_by_label(&before[3].label, Detail::default()).unwrap(), before[3]);
}
