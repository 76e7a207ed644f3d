// A node's candidate, as it stands at the start of the step.
import package::physics::tool_contact::impulses::Obstacle;
import package::physics::tool_contact::records::sideOf;
import package::elements::shared::hexahedron::NodePair;
import tables::{nodePairs, tools};

fn obstacleAt(id: u32, face: u32, place: NodePair, step: f32) -> Obstacle {
  let candidate = nodePairs::candidate(id, face);
  let tool = tools::motion(candidate.tool);
  let node = place.position + sideOf(face) * place.director;
  let gap = dot(candidate.normal, node - (tool.shift - step * tool.velocity)) - candidate.level;
  return Obstacle(candidate.normal, gap, tool.velocity, candidate.friction);
}
