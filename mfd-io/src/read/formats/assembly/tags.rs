//! The optional fields of a line, such as `DP:f:12.5`.

/// Its type is passed over, as writers have emitted invalid ones.
#[derive(Clone, Copy)]
pub(super) struct Tag<'a> {
    pub(super) name: &'a str,
    pub(super) kind: &'a str,
    pub(super) value: &'a str,
}

impl Tag<'_> {
    /// None if the field is no tag.
    pub(super) fn parse(field: &str) -> Option<Tag<'_>> {
        let [first, second, b':', kind, b':', ..] = field.as_bytes() else { return None };
        let is_tag = first.is_ascii_alphabetic() && second.is_ascii_alphanumeric() && kind.is_ascii_alphabetic();
        is_tag.then(|| Tag { name: &field[..2], kind: &field[3..4], value: field[5..].trim() })
    }
}

/// The tags among fields that have tabs between them.
pub(super) fn tags(fields: &str) -> impl Iterator<Item = Tag<'_>> {
    fields.split('\t').filter_map(Tag::parse)
}

/// The first with this name, in any letter case.
pub(super) fn find<'a>(fields: &'a str, name: &str) -> Option<Tag<'a>> {
    tags(fields).find(|tag| tag.name.eq_ignore_ascii_case(name))
}
