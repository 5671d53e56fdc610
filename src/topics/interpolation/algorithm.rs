//! Perspective-correct interpolation along an edge.

/// The fraction α along the edge in space, for the fraction β along it on the screen, given w at its ends.
pub fn true_fraction(beta: f64, [w0, w1]: [f64; 2]) -> f64 {
    // α/w and 1/w are linear on the screen; α is their quotient.
    (beta / w1) / ((1.0 - beta) / w0 + beta / w1)
}
