// Kinematic contact of one node pair with the tools on its two faces: the impulses that keep both nodes out of the
// tools at the end of the step, with Coulomb friction. There is no penalty stiffness, so contact costs no time step.
import package::physics::tool_contact::records::{BOTTOM, TOP, sideOf};
import package::elements::shared::hexahedron::NodePair;

// The share of a penetration that one step removes. All at once would kick the node.
const RECOVERY = 0.2;
// Keeps the equations solvable for a node that supports hold fast.
const LEAST_MOBILITY = 1e-5;
// Friction follows the normal force with a memory of so many steps (Prakash and Clifton 1993; Ranjith and Rice 2001).
// Followed at once, it makes a sliding flange chatter, and slip whenever it is pressed least.
const FRICTION_MEMORY = 100.0;

struct Obstacle {
  normal: vec3f,
  gap: f32,
  velocity: vec3f,
  friction: f32,
}

// How an impulse changes a node pair's velocity.
struct Mobility {
  free: NodePair,
  inverseMasses: vec2f,
}

// Bottom face first.
struct Impulses {
  normal: vec2f,
  friction: mat2x3f,
  bearing: Bearing,
}

// The normal force on each face as friction feels it: a mean over the latest steps.
struct Bearing {
  force: vec2f,
  // How many steps it covers. It starts from none with each stage and each mesh.
  steps: f32,
}

fn followed(old: Bearing, force: vec2f) -> Bearing {
  let steps = min(old.steps + 1.0, FRICTION_MEMORY);
  return Bearing(mix(old.force, force, 1.0 / steps), steps);
}

// The velocity after impulses on the bottom and the top node.
fn kicked(velocity: NodePair, mobility: Mobility, impulses: mat2x3f) -> NodePair {
  return NodePair(
    velocity.position + mobility.inverseMasses.x * (mobility.free.position * (impulses[TOP] + impulses[BOTTOM])),
    velocity.director + mobility.inverseMasses.y * (mobility.free.director * (impulses[TOP] - impulses[BOTTOM])),
  );
}

fn relativeVelocity(velocity: NodePair, face: u32, obstacle: Obstacle) -> vec3f {
  return velocity.position + sideOf(face) * velocity.director - obstacle.velocity;
}

// The two faces are solved together: with a heavy director, a push on one moves the other nearly as much.
fn normalImpulses(obstacles: array<Obstacle, 2>, mobility: Mobility, velocity: NodePair, step: f32) -> vec2f {
  var lacking = vec2f();
  for (var face = BOTTOM; face <= TOP; face++) {
    let obstacle = obstacles[face];
    let allowed = max(obstacle.gap, RECOVERY * obstacle.gap) * (1.0 / step);
    lacking[face] = -allowed - dot(obstacle.normal, relativeVelocity(velocity, face, obstacle));
  }
  // In units of the mid-surface point's mobility, which keeps the determinant within the range of f32.
  let ofPosition = mobility.free.position;
  let ofDirector = mobility.free.director * (mobility.inverseMasses.y / mobility.inverseMasses.x);
  let below = obstacles[BOTTOM].normal;
  let above = obstacles[TOP].normal;
  let own = (ofPosition + ofDirector) * mat2x3f(below * below, above * above) + LEAST_MOBILITY;
  let mutual = dot(ofPosition - ofDirector, below * above);

  // These three projections solve any complementarity problem of two unknowns whose matrix is positive definite.
  let topIfBoth = max((own.x * lacking.y - mutual * lacking.x) / (own.x * own.y - mutual * mutual), 0.0);
  let bottom = max((lacking.x - mutual * topIfBoth) / own.x, 0.0);
  let top = max((lacking.y - mutual * bottom) / own.y, 0.0);
  return vec2f(bottom, top) / mobility.inverseMasses.x;
}

// The impulse that would stop the slip, cut back to Coulomb's limit.
fn frictionImpulse(obstacle: Obstacle, normalImpulse: f32, sticking: vec3f) -> vec3f {
  let tangential = sticking - dot(sticking, obstacle.normal) * obstacle.normal;
  return tangential * min(1.0, obstacle.friction * normalImpulse / max(length(tangential), 1e-18));
}

// One sweep of Gauss-Seidel, which starts from the friction of the step before. So it converges along with the motion,
// and a node that sticks does not creep. The impulses act over `span`, between the middles of two steps.
fn contactImpulses(
  obstacles: array<Obstacle, 2>, mobility: Mobility, free: NodePair, oldFriction: mat2x3f, oldBearing: Bearing,
  step: f32, span: f32,
) -> Impulses {
  let normal = normalImpulses(obstacles, mobility, kicked(free, mobility, oldFriction), step);
  let bearing = followed(oldBearing, normal / max(span, 1e-20));
  let pressing = mat2x3f(normal.x * obstacles[BOTTOM].normal, normal.y * obstacles[TOP].normal);
  let nodeMass = 1.0 / (mobility.inverseMasses.x + mobility.inverseMasses.y);
  var friction = oldFriction;
  for (var face = BOTTOM; face <= TOP; face++) {
    let slip = relativeVelocity(kicked(free, mobility, pressing + friction), face, obstacles[face]);
    friction[face] = frictionImpulse(obstacles[face], span * bearing.force[face], friction[face] - nodeMass * slip);
  }
  return Impulses(normal, friction, bearing);
}
