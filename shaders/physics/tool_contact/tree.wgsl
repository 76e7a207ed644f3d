// The nearest point of an irregular surface. It is found by distance alone, so slivers and cracks cannot mislead it.
import package::physics::tool_contact::records::{Box, FAR, Facet, Nearest, Tree, smoothGap};
import tables::{branches, facets};

// Facets that share the nearest edge are equally near. This favours the one that the point lies most squarely before,
// which is the one that tells inside from outside.
const ASIDE_PENALTY = 0.02;
// The cosine between the tool's normal and the way into the sheet, below which a node faces away from the tool.
const FACING_AWAY = -0.5;
// Of the angle between a facet's normals: how far the surface's own may depart from their mean.
const MOST_TILT = 0.25;

// The point of a flat facet that is nearest to another point.
struct Foot {
  weights: vec3f,
  // From there to the other point: across the facet's plane, and in it.
  height: f32,
  aside: vec3f,
}

fn footOn(facet: Facet, point: vec3f) -> Foot {
  let height = dot(facet.planeNormal, point - facet.corners[0]);
  let inPlane = point - height * facet.planeNormal;
  var areas = vec3f();
  var onEdge = Foot(vec3f(), height, vec3f(FAR));
  for (var k = 0; k < 3; k++) {
    let start = facet.corners[(k + 1) % 3];
    let edge = facet.corners[(k + 2) % 3] - start;
    areas[k] = dot(facet.planeNormal, cross(edge, inPlane - start));
    let share = saturate(dot(inPlane - start, edge) / max(dot(edge, edge), 1e-20));
    let aside = inPlane - start - share * edge;
    if dot(aside, aside) < dot(onEdge.aside, onEdge.aside) {
      onEdge.aside = aside;
      onEdge.weights[k] = 0.0;
      onEdge.weights[(k + 1) % 3] = 1.0 - share;
      onEdge.weights[(k + 2) % 3] = share;
    }
  }
  if all(areas > vec3f(0.0)) {
    return Foot(areas / (areas.x + areas.y + areas.z), height, vec3f());
  }
  return onEdge;
}

fn distanceTo(box: Box, point: vec3f) -> f32 {
  return length(max(max(box.least - point, point - box.most), vec3f(0.0)));
}

// The row of the nearest facet within reach, or 0. Each bit of `trail` says whether a sibling on the way down is still
// due.
fn nearestFacet(tree: Tree, point: vec3f) -> u32 {
  var best = 0u;
  var least = tree.reach;
  var node = 1u;
  var trail = 0u;
  while node != 0u {
    var isNear = true;
    while isNear && node < tree.facets {
      let branch = branches::branch(tree.firstRow + node);
      let left = distanceTo(branch[0], point);
      let right = distanceTo(branch[1], point);
      node = 2u * node + select(0u, 1u, left > right);
      trail = 2u * trail + select(0u, 1u, least >= max(left, right));
      isNear = least >= min(left, right);
    }
    if isNear {
      let row = tree.firstRow + node - tree.facets;
      let foot = footOn(facets::facet(row), point);
      let aside = length(foot.aside);
      let score = length(vec2f(foot.height, aside)) + ASIDE_PENALTY * aside;
      best = select(best, row, least > score);
      least = min(least, score);
    }
    while trail != 0u && (trail & 1u) == 0u {
      trail = trail >> 1u;
      node = node >> 1u;
    }
    node = select(node ^ 1u, 0u, trail == 0u);
    trail = trail ^ 1u;
  }
  return best;
}

fn isOnBorder(facet: Facet, weights: vec3f) -> bool {
  let onCorner = select(vec3f(), facet.borderCorners, weights == vec3f(1.0));
  let onEdge = select(vec3f(), facet.borderEdges, weights == vec3f(0.0));
  return any(onCorner + onEdge > vec3f(0.0));
}

// `smoothGap` for coarse facets. Its parabola along each edge becomes Hermite's cubic, and the normal becomes that of
// the surface so defined: the mean of the corners' normals leans on a twisted facet, which would act like friction.
fn cubicGap(facet: Facet, weights: vec3f, point: vec3f) -> Nearest {
  let plain = smoothGap(facet.corners, facet.normals, weights, point);
  var rise = 0.0;
  // Of the height above the plane across the mean normal, with respect to each weight.
  var slopes = plain.normal * facet.corners - dot(plain.normal, point);
  var spread = 0.0;
  for (var i = 0; i < 3; i++) {
    let j = (i + 1) % 3;
    let edge = facet.corners[i] - facet.corners[j];
    let bend = 0.5 * dot(facet.normals[i] - facet.normals[j], edge);
    let skew = 0.5 * dot(facet.normals[i] + facet.normals[j], edge);
    rise += skew * weights[i] * weights[j] * (weights[i] - weights[j]);
    slopes[i] += weights[j] * (bend + skew * (2.0 * weights[i] - weights[j]));
    slopes[j] += weights[i] * (bend + skew * (weights[i] - 2.0 * weights[j]));
    spread = max(spread, distance(facet.normals[i], facet.normals[j]));
  }
  let sides = mat2x3f(facet.corners[1] - facet.corners[0], facet.corners[2] - facet.corners[0]);
  let area = max(dot(plain.normal, cross(sides[0], sides[1])), 1e-12);
  let tilt = cross(plain.normal, sides * vec2f(slopes.z - slopes.x, slopes.x - slopes.y)) / area;
  // Across a sliver the slope means nothing.
  let share = min(1.0, MOST_TILT * spread / max(length(tilt), 1e-12));
  return Nearest(plain.gap - rise, normalize(plain.normal - share * tilt));
}

fn nearestOnFacet(tree: Tree, facet: Facet, point: vec3f) -> Nearest {
  // The foot along the smooth normal, from that along the flat one.
  let first = footOn(facet, point);
  let guess = normalize(facet.normals * first.weights);
  let slope = dot(guess, facet.planeNormal);
  let foot = footOn(facet, point - guess * (first.height * slope / max(slope * slope, 0.25)));
  let plane = cubicGap(facet, foot.weights, point);
  let aside = foot.aside - dot(foot.aside, plane.normal) * plane.normal;
  // Where the surface curves, the nearest facet need not be the one under the smooth foot.
  let beyond = length(aside) - 2.0 * abs(first.height) * distance(plane.normal, facet.planeNormal);
  let isBeside = beyond > tree.seam;

  // Beyond an edge, the points at a given distance lie on an arc round it.
  let side = select(1.0, -1.0, 0.0 > tree.offset);
  let isInFront = side * plane.gap > 0.0;
  let wraps = select(isInFront && !isOnBorder(facet, foot.weights), isInFront || isBeside, tree.offset > 0.0);
  if wraps && (isBeside || (tree.offset != 0.0 && beyond > 0.0)) {
    let away = plane.gap * plane.normal + aside;
    return Nearest(side * length(away) - tree.offset, side * normalize(away));
  }
  return Nearest(select(plane.gap - tree.offset, FAR, isBeside), plane.normal);
}

// `inwards` leads from the node to the sheet's mid-surface. A sheet that lies wholly behind the surface does not feel
// it, unless it `leaps`: an iteration of a static solver may take it there.
fn nearestInTree(tree: Tree, point: vec3f, inwards: vec3f, leaps: bool) -> Nearest {
  let row = nearestFacet(tree, point);
  if row != 0u {
    let nearest = nearestOnFacet(tree, facets::facet(row), point);
    let deepest = select(2.0 * length(inwards), tree.reach, leaps);
    if nearest.gap > -deepest && dot(nearest.normal, normalize(inwards)) > FACING_AWAY {
      return nearest;
    }
  }
  return Nearest(FAR, vec3f(0.0));
}
