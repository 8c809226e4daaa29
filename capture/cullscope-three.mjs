// Makes one frame of a three.js scene into a file for `cullscope audit` and the viewer.
//
//     import { captureFrame, saveFrame } from './cullscope-three.mjs';
//     saveFrame(scene, camera);                                   // in a browser: downloads frame.json
//     fs.writeFileSync('frame.json', captureFrame(scene, camera)); // in Node
//
// The bounds are taken afresh from the vertices as they are now, morphed and skinned, so that a cached bounding
// sphere that has gone stale is found out. Sprites, batched meshes and objects that are hidden, on another layer
// or not frustumCulled are left out. What a shader does to the vertices cannot be seen from here.
import { Box3, Frustum, Matrix4, Sphere, Vector3, WebGPUCoordinateSystem } from 'three';

// The box and the sphere that hold `object`'s vertices, in its own space; null if it has none.
function measure(object) {
  const position = object.geometry.getAttribute('position');
  const point = new Vector3();
  const forEachVertex = (visit) => {
    for (let i = 0; i < (position?.count ?? 0); i++) {
      visit(object.isMesh ? object.getVertexPosition(i, point) : point.fromBufferAttribute(position, i));
    }
  };
  const holding = (center) => {
    let squared = 0;
    forEachVertex((vertex) => (squared = Math.max(squared, center.distanceToSquared(vertex))));
    return new Sphere(center, Math.sqrt(squared));
  };
  const box = new Box3();
  forEachVertex((vertex) => box.expandByPoint(vertex));
  if (box.isEmpty() || !Number.isFinite(box.min.distanceTo(box.max))) return null;

  // A sphere about another centre than three.js's own would stick out of that one, though the object does not.
  const cached = (object.isInstancedMesh ? null : object.boundingSphere) ?? object.geometry.boundingSphere;
  const concentric = cached && holding(cached.center.clone());
  const holds = concentric && concentric.radius <= cached.radius * (1 + 1e-6);
  const sphere = holds ? concentric : holding(box.getCenter(new Vector3()));
  return {
    min: box.min.toArray(),
    max: box.max.toArray(),
    sphere: { center: sphere.center.toArray(), radius: sphere.radius },
  };
}

/**
 * The frame, as JSON text. `kept(object, instance)` gives your own culling's verdict; without it, the verdict is
 * that of three.js's renderer. Each instance of an InstancedMesh is a box.
 */
export function captureFrame(scene, camera, { kept } = {}) {
  if (scene.matrixWorldAutoUpdate) scene.updateMatrixWorld();
  if (camera.parent === null && camera.matrixWorldAutoUpdate) camera.updateMatrixWorld();
  const matrix = new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
  const frustum = new Frustum().setFromProjectionMatrix(matrix, camera.coordinateSystem, camera.reversedDepth);
  const zeroToOne = camera.coordinateSystem === WebGPUCoordinateSystem;
  const depth = camera.reversedDepth ? 'reversed' : zeroToOne ? 'zero-to-one' : 'opengl';

  const boxes = [];
  const rigid = new Map();
  scene.traverseVisible((object) => {
    const drawn = (object.isMesh || object.isLine || object.isPoints) && !object.isBatchedMesh;
    if (!drawn || !object.frustumCulled || !object.layers.test(camera.layers)) return;
    const byThree = object.intersectsFrustum?.(frustum) ?? frustum.intersectsObject(object);
    const shared = object.isSkinnedMesh || object.morphTargetInfluences ? object : object.geometry;
    if (!rigid.has(shared)) rigid.set(shared, measure(object));
    const bounds = rigid.get(shared);
    const name = object.name || `${object.type} ${object.id}`;
    const add = (label, transform, instance) => {
      if (!bounds || !transform.elements.every(Number.isFinite)) return;
      const verdict = Boolean(kept ? kept(object, instance) : byThree);
      boxes.push(JSON.stringify({ name: label, ...bounds, transform: transform.elements, kept: verdict }));
    };
    if (!object.isInstancedMesh) return add(name, object.matrixWorld);
    const transform = new Matrix4();
    for (let i = 0; i < object.count; i++) {
      object.getMatrixAt(i, transform);
      add(`${name}[${i}]`, transform.premultiply(object.matrixWorld), i);
    }
  });
  const cameras = JSON.stringify([{ view_projection: matrix.elements, depth }]);
  return `{"version": 1,\n "cameras": ${cameras},\n "boxes": [\n  ${boxes.join(',\n  ')}]}\n`;
}

/** In a browser: downloads what captureFrame() gives. */
export function saveFrame(scene, camera, { file = 'frame.json', ...options } = {}) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([captureFrame(scene, camera, options)], { type: 'application/json' }));
  link.download = file;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
