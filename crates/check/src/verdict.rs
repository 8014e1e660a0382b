pub(crate) struct Standing;
