//! Runs accepted definitions, and compares what they give with what their types promise.

use sizewise_kernel::*;

/// How many constructors deep a value is looked at, and an argument is made.
const DEPTH: u32 = 5;

/// What `#` counts as, when a size below it is wanted.
const LARGE: u64 = 4;

/// Steps for one definition.
pub const FUEL: u32 = sizewise_certify::FUEL;

#[derive(Debug, PartialEq)]
pub struct Fault {
    /// It ran out of fuel, as a loop would.
    pub is_slow: bool,
    pub text: String,
}

struct Observer<'a> {
    context: Context<'a>,
    arena: &'a Arena,
    signature: &'a Signature,
    constructors_seen: usize,
}

/// Looks at each definition from this one on. Gives how many constructors it saw, or the first that breaks its promise.
pub fn from(signature: &Signature, first: Global, fuel: u32) -> Result<usize, Fault> {
    let mut seen = 0;
    for global in first..signature.next_global() {
        let arena = Arena::new();
        let context = Context::new(&arena, signature, &[], Limits { fuel, depth: 20_000 });
        let mut observer = Observer { context, arena: &arena, signature, constructors_seen: 0 };
        let kept = observer.global(global);
        if kept != Ok(true) {
            let text = format!("{kept:?} for {:?}", observer.context.declaration(global));
            return Err(Fault { is_slow: kept == Err(Refusal::Limit), text });
        }
        seen += observer.constructors_seen;
    }
    Ok(seen)
}

impl<'a> Observer<'a> {
    fn global(&mut self, global: Global) -> Checked<bool> {
        let (value, ty) = (self.context.make(Kind::Global(global))?, self.context.type_of_global(global)?);
        self.keeps_promise(value, ty, DEPTH)
    }

    /// A function is tried on one argument, if one can be made. Data must show a constructor that its type allows.
    fn keeps_promise(&mut self, value: Value<'a>, ty: Value<'a>, depth: u32) -> Checked<bool> {
        let ty = self.context.expose(ty)?;
        if let Some(closure) = ty.as_function_type() {
            let domain = self.context.domain(closure)?;
            let Some(argument) = self.example(domain, DEPTH)? else { return Ok(true) };
            let call = Kind::Apply(value, Argument { mode: closure.binder.variance.mode(), value: argument });
            let (call, result) = (self.context.make(call)?, self.context.instantiate(closure, argument)?);
            return self.keeps_promise(call, result, depth);
        }
        let (Ok(count), 1..) = (self.context.count_constructors(ty), depth) else { return Ok(true) };
        // A value of an empty type is a fault, however long it takes to compute.
        if count == 0 {
            return Ok(false);
        }
        let Kind::Construct(tag, parts) = self.context.expose(value)?.kind() else { return Ok(false) };
        let is_allowed = |context: &mut Context<'a>| context.enter_branch(Inspection::Tested, value, ty, tag);
        if tag >= count || self.context.scoped(is_allowed)?.is_none_or(|fields| fields.len() != parts.len()) {
            return Ok(false);
        }
        self.constructors_seen += 1;
        let mut fields = self.context.fields(ty, tag)?;
        for part in parts {
            let (_, field_type) = self.context.next_field(fields)?.ok_or(Refusal::Malformed)?;
            if !self.keeps_promise(part.value, field_type, depth - 1)? {
                return Ok(false);
            }
            fields = self.context.after_field(fields, part.value)?;
        }
        Ok(true)
    }

    /// A value of a type: the greatest size that it allows, or data that is as deep as may be.
    fn example(&mut self, ty: Value<'a>, depth: u32) -> Checked<Option<Value<'a>>> {
        let ty = self.context.expose(ty)?;
        match ty.kind() {
            Kind::Sizes(bound) => {
                let bound = bound.map_or(Ok(Some(LARGE)), |bound| self.number(bound))?;
                let Some(size) = bound.and_then(|bound| bound.min(LARGE).checked_sub(1)) else { return Ok(None) };
                self.context.make(Kind::Size(self.arena.alloc(Size::Constant(size as u32)), Env::default())).map(Some)
            }
            Kind::Universe(_) => self.some_type(),
            _ => {
                let (Ok(count), 1..) = (self.context.count_constructors(ty), depth) else { return Ok(None) };
                (0..count).rev().find_map(|tag| self.example_with(ty, tag, depth - 1).transpose()).transpose()
            }
        }
    }

    /// Only a constructor that says nothing of the indices is used.
    fn example_with(&mut self, ty: Value<'a>, tag: Tag, depth: u32) -> Checked<Option<Value<'a>>> {
        let (mut fields, mut parts) = (self.context.fields(ty, tag)?, Vec::new());
        while let Some((mode, field_type)) = self.context.next_field(fields)? {
            let Some(value) = self.example(field_type, depth)? else { return Ok(None) };
            parts.push(Argument { mode, value });
            fields = self.context.after_field(fields, value)?;
        }
        if let Fields::End(Some(target)) = fields
            && !target.arguments().iter().zip(ty.arguments()).all(|(own, wanted)| own.value.is(wanted.value))
        {
            return Ok(None);
        }
        self.context.make(Kind::Construct(tag, self.arena.alloc_slice_copy(&parts))).map(Some)
    }

    /// The first data type in `Set` that has a constructor.
    fn some_type(&mut self) -> Checked<Option<Value<'a>>> {
        let fits =
            |it: &Declaration| matches!((&it.ty, &it.body), (Term::Universe(0), Body::Data(all)) if !all.is_empty());
        let found = (0..self.signature.next_global()).find(|global| self.context.declaration(*global).is_ok_and(fits));
        found.map(|global| self.context.make(Kind::Global(global))).transpose()
    }

    fn number(&mut self, size: Value<'a>) -> Checked<Option<u64>> {
        let Kind::Size(form, env) = self.context.expose(size)?.kind() else { return Ok(None) };
        let mut part = |term| self.context.evaluate(term, env).and_then(|part| self.number(part));
        Ok(match form {
            Size::Constant(number) => Some(u64::from(*number)),
            Size::Closure => Some(LARGE),
            Size::Sum(left, right) => part(left)?.zip(part(right)?).map(|(a, b)| a.saturating_add(b)),
            Size::Max(left, right) => part(left)?.zip(part(right)?).map(|(a, b)| a.max(b)),
            Size::Times(factor, base) => part(base)?.map(|base| base.saturating_mul(u64::from(*factor))),
        })
    }
}
