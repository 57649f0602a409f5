//! The evaluable functors.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{Functor, Symbol};

macro_rules! operations {
    ($($variant:ident = $($name:literal)|+ / $arity:literal $(=> $on_floats:expr)?,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
        pub enum Operation { $($variant),* }

        const SPELLINGS: &[(&str, Operation)] = &[$($(($name, Operation::$variant),)+)*];

        impl Operation {
            pub const fn arity(self) -> usize {
                match self { $(Self::$variant => $arity),* }
            }

            /// What one that makes a float of a float does.
            pub fn on_floats(self) -> fn(f64) -> f64 {
                match self { $($(Self::$variant => $on_floats,)?)* _ => |x| x }
            }
        }
    };
}

operations! {
    Add = "+" / 2,
    Subtract = "-" / 2,
    Multiply = "*" / 2,
    Divide = "/" / 2,
    IntDivide = "//" / 2,
    FloorDivide = "div" / 2,
    RationalDivide = "rdiv" / 2,
    Mod = "mod" / 2,
    Rem = "rem" / 2,
    Negate = "-" / 1,
    Identity = "+" | "eval" / 1,
    Abs = "abs" / 1,
    Sign = "sign" / 1,
    Min = "min" / 2,
    Max = "max" / 2,
    MinReal = "minr" / 2,
    MaxReal = "maxr" / 2,
    CompareReal = "cmpr" / 2,
    Power = "**" | "^" / 2,
    PowerMod = "powm" / 3,
    Successor = "succ" / 1,
    Gcd = "gcd" / 2,
    Lcm = "lcm" / 2,
    ShiftLeft = "<<" / 2,
    ShiftRight = ">>" / 2,
    BitAnd = "/\\" / 2,
    BitOr = "\\/" / 2,
    BitXor = "xor" / 2,
    BitNot = "\\" / 1,
    HighestBit = "msb" / 1,
    LowestBit = "lsb" / 1,
    CountBits = "popcount" / 1,
    GetBit = "getbit" / 2,
    Float = "float" / 1,
    Round = "round" | "integer" / 1,
    Truncate = "truncate" | "trunc" / 1,
    Floor = "floor" / 1,
    Ceiling = "ceiling" | "ceil" / 1,
    IntegerPart = "float_integer_part" / 1,
    FractionalPart = "float_fractional_part" / 1,
    Rational = "rational" / 1,
    Rationalize = "rationalize" / 1,
    Numerator = "numerator" / 1,
    Denominator = "denominator" / 1,
    CopySign = "copysign" / 2,
    NextToward = "nexttoward" / 2,
    Sqrt = "sqrt" / 1 => f64::sqrt,
    Exp = "exp" / 1 => f64::exp,
    Log = "log" / 1 => f64::ln,
    Log2 = "log2" / 1 => f64::log2,
    Log10 = "log10" / 1 => f64::log10,
    LogBase = "log" / 2,
    Sin = "sin" / 1 => f64::sin,
    Cos = "cos" / 1 => f64::cos,
    Tan = "tan" / 1 => f64::tan,
    Cot = "cot" / 1 => |x| x.tan().recip(),
    Asin = "asin" / 1 => f64::asin,
    Acos = "acos" / 1 => f64::acos,
    Atan = "atan" / 1 => f64::atan,
    Acot = "acot" / 1 => |x| x.recip().atan(),
    Atan2 = "atan2" | "atan" / 2,
    Sinh = "sinh" / 1 => f64::sinh,
    Cosh = "cosh" / 1 => f64::cosh,
    Tanh = "tanh" / 1 => f64::tanh,
    Asinh = "asinh" / 1 => libm::asinh,
    Acosh = "acosh" / 1 => libm::acosh,
    Atanh = "atanh" / 1 => libm::atanh,
    Acoth = "acoth" / 1 => |x| libm::atanh(x.recip()),
    Erf = "erf" / 1 => libm::erf,
    Erfc = "erfc" / 1 => libm::erfc,
    LogGamma = "lgamma" / 1 => libm::lgamma,
    Pi = "pi" / 0,
    E = "e" / 0,
    Infinity = "inf" | "infinite" / 0,
    NotANumber = "nan" / 0,
    Epsilon = "epsilon" / 0,
    MaxInteger = "max_integer" / 0,
    MinInteger = "min_integer" / 0,
    MaxTaggedInteger = "max_tagged_integer" / 0,
    MinTaggedInteger = "min_tagged_integer" / 0,
    Random = "random" / 1,
    RandomFloat = "random_float" / 0,
    CpuTime = "cputime" / 0,
    RealTime = "realtime" / 0,
}

static BY_FUNCTOR: LazyLock<FxHashMap<Functor, Operation>> = LazyLock::new(|| {
    SPELLINGS.iter().map(|&(name, it)| (Functor::new(Symbol::new(name), it.arity()), it)).collect()
});

impl Operation {
    pub fn of(functor: Functor) -> Option<Self> {
        BY_FUNCTOR.get(&functor).copied()
    }

    /// Whether a program's own amount or input of this name comes first.
    pub fn gives_way(self) -> bool {
        matches!(self, Self::MinReal | Self::MaxReal | Self::CompareReal | Self::Acoth)
    }
}
