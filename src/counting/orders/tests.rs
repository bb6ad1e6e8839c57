use super::*;
use crate::api::{ClassQuery, Detail, Group, Selection};

#[test]
fn counts_by_order_and_multiplier_agree_with_the_listing() {
    let groups = "CSp(4,5) CSp(4,5)/2 PCSp(4,5) CSp(2,13)/3 CSp(2,17)/4 CSp(4,4) CGO+(4,5) CGO-(4,7)/2 GSO+(4,9)/4 \
                  PGSO-(6,3) CGO(3,7) CGO(3,9)/2 CGU(2,5) CGU(2,5)/4 CGU(3,4)/3 CGU(2,7)/6";
    for name in groups.split_whitespace() {
        let group: Group = name.parse().unwrap();
        let classes = group.classes(Selection::All, Detail::default()).unwrap().collect::<Result<Vec<_>>>().unwrap();
        let (name, field) = (group.name(), group.field());
        for code in 1..field.order() {
            let Ok(has_multiplier) = name.multiplier_test(code, field) else { continue };
            for orders in ["1", "2", "4,6", "8,12,24", "prime", "10,15,16,20,28,30"] {
                let orders: Orders = orders.parse().unwrap();
                let listed = (classes.iter().filter(|class| has_multiplier(class.multiplier.unwrap())))
                    .filter(|class| orders.contains(class.element_order.as_ref().unwrap()));
                let counted = ClassQuery::default().orders(orders.clone()).multiplier(code as u32).count_in(name);
                assert_eq!(counted, Ok(listed.count().into()), "{name}, orders {orders}, multiplier {code}");
            }
        }
    }
}
