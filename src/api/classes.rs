//! Listing classes, and finding one by label or index.

use num_bigint::BigInt;

use super::{Class, Detail, Group, Position, Selection};
use crate::algebra::Matrix;
use crate::classes::catalogue::{Batch, Batches, ClassPart, Cursor};
use crate::error::Result;

impl Group {
    /// The classes in the order of their indices, computed as they are consumed. The unipotent classes come
    /// first, starting with the identity, and then the other semisimple ones.
    ///
    /// ```
    /// use classdb::{Detail, Group, Selection};
    ///
    /// let group: Group = "Sp(8,101)".parse()?;
    /// assert_eq!(group.classes(Selection::Unipotent, Detail::default())?.count(), 32);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn classes(
        &self,
        selection: Selection,
        detail: Detail,
    ) -> Result<impl Iterator<Item = Result<Class>> + Send + use<>> {
        if detail.power_maps && selection != Selection::Unipotent {
            self.catalogue.require_indices("a power map")?;
        }
        let (group, mut batches) = (self.clone(), self.catalogue.batches(selection)?);
        let mut identity = (selection == Selection::Semisimple).then(|| self.class_by_index(1, detail));
        let (mut index, mut cursor) = (self.catalogue.listing_offset(selection)?, Cursor::new(Batch::default()));
        Ok(std::iter::from_fn(move || {
            if identity.is_some() {
                return identity.take();
            }
            loop {
                if let Some((_, class, part)) = cursor.next(&group.catalogue.models) {
                    index += 1;
                    let mut record = group.powers().record(class, part, detail);
                    if let Ok(class) = &mut record {
                        class.index = Some(index);
                    }
                    return Some(record);
                }
                match batches.next()? {
                    Ok(batch) => cursor = Cursor::new(batch),
                    Err(error) => return Some(Err(error)),
                }
            }
        }))
    }

    /// The classes whose semisimple part is conjugate to the semisimple element `s`, without indices.
    ///
    /// ```
    /// let minus_one = classdb::Matrix::from_rows(&[[4, 0], [0, 4]])?;
    /// let group: classdb::Group = "SL(2,5)".parse()?;
    /// assert_eq!(group.classes_with_semisimple_part(&minus_one, Default::default())?.len(), 3);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn classes_with_semisimple_part(&self, s: &Matrix, detail: Detail) -> Result<Vec<Class>> {
        if detail.power_maps {
            self.catalogue.require_indices("a power map")?;
        }
        let classes = self.elements().classes_with_semisimple_part(s)?;
        classes.iter().map(|ClassPart { class, part }| self.powers().record(class, *part, detail)).collect()
    }

    /// The class with this label. It has its index, unless counting the classes before it would take more than
    /// about a second, or the group has 2⁶⁴ classes or more.
    ///
    /// ```
    /// let group: classdb::Group = "SL(2,5)".parse()?;
    /// assert_eq!(group.class_by_label("(t-1)[2]#2", Default::default())?.index, Some(3));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn class_by_label(&self, label: &str, detail: Detail) -> Result<Class> {
        let ClassPart { class, part } = self.elements().class_named(label)?;
        self.powers().indexed_record(&class, part, detail)
    }

    /// The class with this index, counted from 1. It is found by counting, without a listing. In a group of 2⁶⁴
    /// classes or more, only the unipotent classes can be found in this way. An index that would take more than a
    /// second or two is refused, unless power maps are wanted.
    ///
    /// ```
    /// let group: classdb::Group = "SL(2,5)".parse()?;
    /// assert_eq!(group.class_by_index(3, Default::default())?.label, "(t-1)[2]#2");
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn class_by_index(&self, index: u64, detail: Detail) -> Result<Class> {
        let ClassPart { class, part } = match index {
            1 => self.elements().classify(&self.realization().group.identity()),
            _ if detail.power_maps => self.catalogue.class_at_any_cost(index)?,
            _ => self.catalogue.class_at(index)?,
        };
        Ok(Class { index: Some(index), ..self.powers().record(&class, part, detail)? })
    }

    /// The class of x^`exponent`, for x in the class with this label. It has no index.
    ///
    /// ```
    /// let group: classdb::Group = "SL(2,7)".parse()?;
    /// assert_eq!(group.power("(t-1)[2]#1", -1)?.label, "(t-1)[2]#2");
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn power(&self, label: &str, exponent: i64) -> Result<Class> {
        self.big_power(label, &exponent.into())
    }

    /// The same for an exponent of any size.
    ///
    /// ```
    /// let group: classdb::Group = "SL(2,7)".parse()?;
    /// assert_eq!(group.big_power("(t-1)[2]#1", &num_bigint::BigInt::from(7).pow(40))?.label, "(t-1)[1^2]");
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn big_power(&self, label: &str, exponent: &BigInt) -> Result<Class> {
        let ClassPart { class, part } = self.elements().class_named(label)?;
        let ClassPart { class: power, part } = self.elements().power(&class, part, exponent);
        self.catalogue.models.describe(&power, part, false)
    }

    fn located(&self, ClassPart { class, part }: ClassPart) -> Result<(String, Position)> {
        Ok((class.label(part).text(), self.catalogue.position(&class)?))
    }

    /// The normal spelling of a label, and where its class stands.
    pub(crate) fn locate_label(&self, label: &str) -> Result<(String, Position)> {
        self.located(self.elements().class_named(label)?)
    }

    /// The label of the class of `x`, and where it stands.
    pub(crate) fn locate(&self, x: &Matrix) -> Result<(String, Position)> {
        self.located(self.elements().classify(&*self.realization().coordinates.import(x, &self.realization().group)?))
    }

    /// All the classes in batches of about a thousand, or at once the reason why they cannot be stored.
    pub(crate) fn batches(&self) -> Result<Batches> {
        self.catalogue.require_positions()?;
        self.catalogue.batches(Selection::All)
    }

    /// Calls `visit` with each class of a batch, without its index.
    pub(crate) fn visit_batch(
        &self,
        batch: &Batch,
        detail: Detail,
        mut visit: impl FnMut(Position, Class) -> Result<()>,
    ) -> Result<()> {
        batch.require_positions()?;
        self.catalogue
            .visit_batch(batch, |position, class, part| visit(position, self.powers().record(class, part, detail)?))
    }
}
