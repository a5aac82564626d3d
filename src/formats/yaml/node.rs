//! A YAML value that knows its place, and the ways in which our readers take it.

use std::borrow::Cow;
use std::rc::Rc;

use crate::scene::{InputError, TextPlace, limits, quoted};

#[derive(Clone)]
pub struct Node<'a> {
    value: Value<'a>,
    line: u32,
    column: u32,
}

/// Plain values stay text until a reader asks for a type, so a stop may be called `N` or `01`.
#[derive(Clone)]
pub enum Value<'a> {
    Null,
    Text(Cow<'a, str>),
    List(Rc<[Node<'a>]>),
    /// Keys and values in turn.
    Mapping(Rc<[Node<'a>]>),
}

impl<'a> Node<'a> {
    pub fn new(value: Value<'a>, place: TextPlace) -> Self {
        Self { value, line: place.line as u32, column: place.column as u32 }
    }

    /// Places an error here, unless it has a place further in.
    pub fn placed(&self, error: InputError) -> InputError {
        let here = TextPlace { line: self.line as usize, column: self.column as usize };
        InputError { place: error.place.or(Some(here)), ..error }
    }

    pub fn expected(&self, wanted: &str) -> InputError {
        let found = match &self.value {
            Value::Null => "nothing".into(),
            Value::Text(text) => quoted(text),
            Value::List(items) => format!("a list of {}", items.len()),
            Value::Mapping(_) => "keys with values".into(),
        };
        self.placed(InputError::new(format!("expected {wanted}, but found {found}")))
    }

    pub fn is_null(&self) -> bool {
        matches!(self.value, Value::Null)
    }

    /// Whether it holds no plain value, however deep. Keys do not count.
    pub fn is_empty(&self) -> bool {
        self.text().is_none() && self.children().all(Self::is_empty)
    }

    /// An alias keeps the place of its anchor.
    pub fn is_alias_of(&self, other: &Self) -> bool {
        (self.line, self.column) == (other.line, other.column)
    }

    pub fn line(&self) -> u32 {
        self.line
    }

    /// The items of a list, or the values of a mapping.
    pub fn children(&self) -> impl Iterator<Item = &Self> {
        let (items, is_mapping) = match &self.value {
            Value::List(items) | Value::Mapping(items) => (&items[..], usize::from(self.is_mapping())),
            _ => (&[][..], 0),
        };
        items.iter().skip(is_mapping).step_by(1 + is_mapping)
    }

    pub fn is_mapping(&self) -> bool {
        matches!(self.value, Value::Mapping(_))
    }

    pub fn text(&self) -> Option<&str> {
        if let Value::Text(text) = &self.value { Some(text) } else { None }
    }

    pub fn name(&self) -> Result<&str, InputError> {
        let name = self.text().filter(|name| !name.trim().is_empty()).ok_or_else(|| self.expected("a name"))?;
        limits::check_name(name).map(|()| name).map_err(|error| self.placed(error))
    }

    pub fn number(&self) -> Result<f64, InputError> {
        let number = self.text().and_then(|text| text.parse().ok()).ok_or_else(|| self.expected("a number"))?;
        limits::COORDINATE.check(number).map(|()| number).map_err(|error| self.placed(error))
    }

    /// Scripts often write 3.0 for 3.
    pub fn whole_number(&self) -> Result<i64, InputError> {
        let number = self.number()?;
        if number.fract() == 0.0 { Ok(number as i64) } else { Err(self.expected("a whole number")) }
    }

    pub fn flag(&self) -> Result<bool, InputError> {
        match self.text().unwrap_or_default().to_lowercase().as_str() {
            "true" | "yes" | "on" => Ok(true),
            "false" | "no" | "off" => Ok(false),
            _ => Err(self.expected("true or false")),
        }
    }

    pub fn list(&self) -> Result<&[Self], InputError> {
        match &self.value {
            Value::List(items) => Ok(items),
            Value::Null => Ok(&[]),
            _ => Err(self.expected("a list")),
        }
    }

    /// The items of a list of two, which is `wanted`.
    pub fn pair(&self, wanted: &str) -> Result<&[Self; 2], InputError> {
        self.list().ok().and_then(|items| items.try_into().ok()).ok_or_else(|| self.expected(wanted))
    }

    pub fn whole_pair(&self, wanted: &str) -> Result<(i64, i64), InputError> {
        let [first, second] = self.pair(wanted)?;
        Ok((first.whole_number()?, second.whole_number()?))
    }

    pub fn entries(&self) -> Result<&[[Self; 2]], InputError> {
        match &self.value {
            Value::Mapping(items) => Ok(items.as_chunks().0),
            Value::Null => Ok(&[]),
            _ => Err(self.expected("keys with values")),
        }
    }

    /// A mapping's own entries, and those merged in with `<<`.
    pub fn merged_entries(&self) -> Vec<&[Self; 2]> {
        let mut all = Vec::new();
        for entry @ [key, value] in self.entries().unwrap_or_default() {
            match key.text() {
                Some("<<") => all.extend(value.merged().iter().flat_map(Self::merged_entries)),
                _ => all.push(entry),
            }
        }
        all
    }

    /// The mappings that this value of `<<` merges in.
    fn merged(&self) -> &[Self] {
        self.list().unwrap_or(std::slice::from_ref(self))
    }

    /// The value of `key`, here or in a mapping merged in with `<<`. An empty one counts as missing.
    pub fn get(&self, key: &str) -> Result<Option<&Self>, InputError> {
        let entries = self.entries()?;
        let under = |key| entries.iter().filter(move |[found, _]| found.text() == Some(key));
        let mut own = under(key);
        match (own.next(), own.next()) {
            (_, Some([second, _])) => {
                Err(second.placed(InputError::new(format!("duplicate key: {key} is given twice")).mend("Keep one")))
            }
            (Some([_, value]), None) => Ok(Some(value).filter(|value| !value.is_null())),
            (None, None) => {
                let merged = under("<<").flat_map(|[_, value]| value.merged());
                merged.map(|other| other.get(key)).find_map(Result::transpose).transpose()
            }
        }
    }

    /// Reads the value of `key`, if there is one. An error names the key.
    pub fn optional<'s, T>(
        &'s self,
        key: &str,
        read: impl FnOnce(&'s Self) -> Result<T, InputError>,
    ) -> Result<Option<T>, InputError> {
        match self.get(key)? {
            Some(value) => read(value).map(Some).map_err(|error| value.placed(error).under(key)),
            None => self.check_spelling(key).map(|()| None),
        }
    }

    /// An unknown key is passed over, so `obstacle` in place of a missing `obstacles` would empty a map.
    fn check_spelling(&self, missing: &str) -> Result<(), InputError> {
        let slips = missing.len() / 5;
        let is_alike = |found: &&str| {
            *found != missing
                && found.len().abs_diff(missing.len()) <= slips
                && strsim::osa_distance(&found.to_lowercase(), &missing.to_lowercase()) <= slips
        };
        let alike = self.entries()?.iter().find_map(|[key, _]| Some((key, key.text().filter(is_alike)?)));
        alike.map_or(Ok(()), |(key, found)| Err(key.placed(InputError::unknown("key", found, [missing]))))
    }

    pub fn required<'s, T>(
        &'s self,
        key: &str,
        read: impl FnOnce(&'s Self) -> Result<T, InputError>,
    ) -> Result<T, InputError> {
        let missing = || InputError::new(format!("the key \"{key}\" is missing")).mend(format!("Add `{key}: …`"));
        self.optional(key, read)?.ok_or_else(|| self.placed(missing()))
    }

    /// Reads each item of the list under `key`, of which there may be `most`. An error names the key and the item.
    pub fn each<'s, T>(
        &'s self,
        key: &str,
        most: usize,
        mut read: impl FnMut(&'s Self) -> Result<T, InputError>,
    ) -> Result<Vec<T>, InputError> {
        let counted = |list: &'s Self| limits::check_count(list.list()?.len(), most, key).and(list.list());
        let items = self.optional(key, counted)?.unwrap_or_default();
        crate::scene::each(key, items, |item| read(item).map_err(|error| item.placed(error)))
    }
}
