tablature::grammar! {
    state Vec<String>;

    pub rule words { word* }
    rule word { text:r"[a-z]+" ";" => state.push(text.to_owned()) }
}
