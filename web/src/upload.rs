//! Files that the user has given, as the library takes them.

use nerode::MemoryFiles;
use serde::Deserialize;
use serde_bytes::ByteBuf;

#[derive(Clone, Deserialize, PartialEq)]
pub struct Upload {
    pub path: String,
    pub content: ByteBuf,
}

pub fn in_memory(uploads: Vec<Upload>) -> MemoryFiles {
    let mut files = MemoryFiles::new();
    for Upload { path, content } in uploads {
        files.insert(path, content.into_vec());
    }
    files
}
