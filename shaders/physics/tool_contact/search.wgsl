// For each node pair, every few steps: finds the nearest tool on either face, and keeps its tangent plane.
// On a parametric tool it walks from triangle to triangle, which is fastest; any other has a tree (tree.wgsl).
import constants::{HAS_TREES, LEAPS, TOOLS, WORKGROUP};
import package::physics::tool_contact::records::{
  BOTTOM, Candidate, FAR, Grid, Nearest, TOP, Triangle, sideOf, smoothGap,
};
import package::physics::tool_contact::tree::nearestInTree;
import tables::{cells, nodePairs, tools, triangles};

const LONGEST_WALK = 64;
// mm. A point this little beyond a fence still belongs to the triangle, or rounding could send it to and fro.
const FENCE_TOLERANCE = 5e-4;

fn startTriangle(grid: Grid, point: vec3f) -> u32 {
  let place = floor((point - grid.origin) / grid.cellSize);
  let isInside = all(place >= vec3f(0.0)) && all(place < vec3f(grid.cells));
  let cell = vec3u(vec3i(select(vec3f(0.0), place, isInside)));
  return select(
    0u, cells::triangle(grid.firstRow + cell.x + grid.cells.x * (cell.y + grid.cells.y * cell.z)), isInside,
  );
}

// Crosses the fence that the point lies farthest beyond, until there is none or the surface ends.
fn walk(start: u32, point: vec3f) -> u32 {
  var row = start;
  for (var i = 0; i < LONGEST_WALK; i++) {
    let triangle = triangles::triangle(row);
    let distances = select(vec4f(point, 1.0) * triangle.fences, vec4f(0.0), triangle.neighbours == vec4u(0u));
    let least = min(min(distances.x, distances.y), min(distances.z, distances.w));
    if least >= -FENCE_TOLERANCE {
      break;
    }
    let beyond = select(vec4u(0u), triangle.neighbours, distances == vec4f(least));
    row = max(max(beyond.x, beyond.y), max(beyond.z, beyond.w));
  }
  return row;
}

fn nearestOn(triangle: Triangle, point: vec3f) -> Nearest {
  let distances = vec4f(point, 1.0) * triangle.fences;
  let unscaled = distances.xyz * triangle.weightPerDistance;
  let total = unscaled.x + unscaled.y + unscaled.z;
  if any(distances < vec4f(-FENCE_TOLERANCE)) || total < 1e-3 {
    return Nearest(FAR, vec3f(0.0));
  }
  return smoothGap(triangle.corners, triangle.normals, unscaled / total, point);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let place = nodePairs::motion(id).place;
  let none = Candidate(0u, vec3f(0.0), -FAR, 0.0);
  var candidates = array(none, none);
  var gaps = vec2f(FAR);
  for (var tool = 0u; tool < TOOLS; tool++) {
    let setup = tools::setup(tool);
    let point = place.position + sideOf(setup.face) * place.director - tools::motion(tool).shift;
    var nearest = Nearest(FAR, vec3f(0.0));
    // Rows that only fill up the last tile have no director.
    if setup.isAbsent == 0u && any(place.director != vec3f(0.0)) {
      let start = startTriangle(setup.grid, point);
      if start != 0u {
        nearest = nearestOn(triangles::triangle(walk(start, point)), point);
      }
      if HAS_TREES && setup.tree.facets != 0u {
        nearest = nearestInTree(setup.tree, point, -sideOf(setup.face) * place.director, LEAPS);
      }
    }
    if nearest.gap < gaps[setup.face] {
      gaps[setup.face] = nearest.gap;
      candidates[setup.face] = Candidate(
        tool, nearest.normal, dot(nearest.normal, point) - nearest.gap, setup.friction,
      );
    }
  }
  nodePairs::set_candidate(id, BOTTOM, candidates[BOTTOM]);
  nodePairs::set_candidate(id, TOP, candidates[TOP]);
}
