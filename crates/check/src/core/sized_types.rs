//! What later declarations need to know about the types whose size may be left out, and about inferred signatures.

use super::{DataId, DefId, Global, Term, shifted};
use serde::{Deserialize, Serialize};
use sizewise_syntax::Span;
use std::ops::Range;

/// Starts the name under which a layer is declared, which no program can spell.
pub(crate) const LAYER: &str = "%layer of ";

/// Follows its type's name in the name of a layer that is written out.
pub(crate) const LAYER_SUFFIX: &str = "_Layer";

/// Part of the signature, and cut back with it.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct SizingTable {
    data: Vec<(DataId, SizedType)>,
    defs: Vec<(DefId, SizedType)>,
    layers: Vec<(DataId, LayerShape)>,
    losses: Vec<(DefId, Loss)>,
}

/// In the core its sizes follow its parameters; a program writes them last, after the indices.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct SizedType {
    pub parameters: usize,
    pub explicit_parameters: usize,
    pub explicit_indices: usize,
    #[serde(deserialize_with = "dimensions")]
    pub sizes: &'static [Dimension],
    /// The data type that has its constructors.
    pub data: DataId,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Dimension {
    /// Of data, which grows with it.
    Height,
    /// Of codata, which shrinks with it.
    Depth,
}

/// One step of a coinductive type: its constructors, over parameters that stand for the rest.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct LayerShape {
    /// Those that the program declared.
    pub parameters: usize,
    /// Those added after them.
    pub added: usize,
}

/// The clause that makes an inferred bound as large as it is.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Loss {
    /// Counts the texts before the one that the clause is in.
    pub text: u32,
    pub dimension: Dimension,
    pub clause: Span,
}

impl SizingTable {
    pub fn is_empty(&self) -> bool {
        self.data.is_empty() && self.defs.is_empty()
    }

    /// Whether some coinductive type may leave its size out.
    pub fn has_layers(&self) -> bool {
        !self.layers.is_empty()
    }

    pub fn of_global(&self, global: &Global) -> Option<SizedType> {
        match *global {
            Global::Data(id) => self.of_data(id),
            Global::Def(id) => self.of_def(id),
            _ => None,
        }
    }

    pub fn of_term(&self, head: &Term) -> Option<SizedType> {
        match *head {
            Term::Data(id) => self.of_data(id),
            Term::Def(id) => self.of_def(id),
            _ => None,
        }
    }

    pub fn of_data(&self, id: DataId) -> Option<SizedType> {
        find(&self.data, id)
    }

    pub fn of_def(&self, id: DefId) -> Option<SizedType> {
        find(&self.defs, id)
    }

    /// The coinductive type whose constructors a layer has.
    pub fn def_with_layer(&self, layer: DataId) -> Option<DefId> {
        self.layer(layer)?;
        self.defs.iter().rfind(|(_, ty)| ty.data == layer).map(|(id, _)| *id)
    }

    pub fn layer(&self, id: DataId) -> Option<LayerShape> {
        find(&self.layers, id)
    }

    pub fn loss(&self, id: DefId, dimension: Dimension) -> Option<Loss> {
        let own = self.losses[self.losses.partition_point(|it| it.0 < id)..].iter().take_while(|it| it.0 == id);
        own.map(|it| it.1).find(|it| it.dimension == dimension)
    }

    pub fn add_type(&mut self, global: &Global, ty: SizedType) {
        match *global {
            Global::Data(id) => insert(&mut self.data, id, ty),
            Global::Def(id) => insert(&mut self.defs, id, ty),
            _ => {}
        }
    }

    pub fn add_layer(&mut self, id: DataId, layer: LayerShape) {
        insert(&mut self.layers, id, layer);
    }

    pub fn add_loss(&mut self, id: DefId, loss: Loss) {
        insert(&mut self.losses, id, loss);
    }

    /// Adds what `earlier` has about these definitions and data types, whose text has moved by so many bytes.
    pub fn take_over(&mut self, earlier: &SizingTable, defs: Range<usize>, data: Range<usize>, moved: i32) {
        let defs = DefId(defs.start as u32)..DefId(defs.end as u32);
        let data = DataId(data.start as u32)..DataId(data.end as u32);
        self.data.extend_from_slice(within(&earlier.data, &data));
        self.layers.extend_from_slice(within(&earlier.layers, &data));
        self.defs.extend_from_slice(within(&earlier.defs, &defs));
        let losses = within(&earlier.losses, &defs).iter();
        self.losses.extend(losses.map(|&(id, loss)| (id, Loss { clause: shifted(loss.clause, moved), ..loss })));
    }

    /// Keeps what concerns the first so many definitions and data types.
    pub fn truncate(&mut self, defs: usize, data: usize) {
        let (def, data) = (DefId(defs as u32), DataId(data as u32));
        keep_below(&mut self.data, data);
        keep_below(&mut self.layers, data);
        keep_below(&mut self.defs, def);
        keep_below(&mut self.losses, def);
    }
}

/// A list that is read back lives as long as the library does.
fn dimensions<'de, D: serde::Deserializer<'de>>(from: D) -> Result<&'static [Dimension], D::Error> {
    Ok(Vec::deserialize(from)?.leak())
}

fn find<K: Ord + Copy, T: Copy>(sorted: &[(K, T)], key: K) -> Option<T> {
    sorted.binary_search_by_key(&key, |it| it.0).ok().map(|at| sorted[at].1)
}

fn within<'s, K: Ord + Copy, T>(sorted: &'s [(K, T)], keys: &Range<K>) -> &'s [(K, T)] {
    &sorted[sorted.partition_point(|it| it.0 < keys.start)..sorted.partition_point(|it| it.0 < keys.end)]
}

fn insert<K: Ord + Copy, T>(sorted: &mut Vec<(K, T)>, key: K, value: T) {
    sorted.insert(sorted.partition_point(|it| it.0 <= key), (key, value));
}

fn keep_below<K: Ord + Copy, T>(sorted: &mut Vec<(K, T)>, end: K) {
    sorted.truncate(sorted.partition_point(|it| it.0 < end));
}
