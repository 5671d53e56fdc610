//! The model matrix M: model space → world space.

use glam::{DMat3, DMat4, DVec3};

/// M = T·Rz·Ry·Rx·S, with angles in degrees.
pub fn world_from_model(translate: DVec3, rotate: DVec3, scale: DVec3) -> DMat4 {
    DMat4::from_translation(translate)
        * DMat4::from_rotation_z(rotate.z.to_radians())
        * DMat4::from_rotation_y(rotate.y.to_radians())
        * DMat4::from_rotation_x(rotate.x.to_radians())
        * DMat4::from_scale(scale)
}

/// The inverse transpose, up to a positive factor. Built from cofactors, so a flattened model has one too.
pub fn normal_matrix(world_from_model: DMat4) -> DMat3 {
    let linear = DMat3::from_mat4(world_from_model);
    let largest = linear
        .to_cols_array()
        .iter()
        .fold(f64::MIN_POSITIVE, |max, cell| max.max(cell.abs()));
    let linear = linear / largest;
    let x = linear.x_axis;
    let y = linear.y_axis;
    let z = linear.z_axis;
    DMat3::from_cols(y.cross(z), z.cross(x), x.cross(y)) * linear.determinant().signum()
}

/// Whether the matrix turns a right-handed frame into a left-handed one.
pub fn mirrors(matrix: DMat4) -> bool {
    matrix.determinant().is_sign_negative()
}
