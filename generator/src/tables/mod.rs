//! Parse tables, packed as the runtime reads them.
