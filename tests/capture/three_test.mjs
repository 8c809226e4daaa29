// Audits frames that real three.js has culled. scripts/platforms/three runs it, with CULLSCOPE naming the app.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { test } from 'node:test';
import * as THREE from 'three';
import { captureFrame } from './cullscope-three.mjs';

const SEEDS = Number(process.env.SEEDS ?? 2);
const between = (low, high) => low + (high - low) * THREE.MathUtils.seededRandom();
const vector = (low, high) => new THREE.Vector3(between(low, high), between(low, high), between(low, high));

const balls = () => [new THREE.SphereGeometry(1.5, 16, 12)];
const cubes = () => [new THREE.BoxGeometry(2, 2, 2), new THREE.BoxGeometry(1, 4, 2).translate(0, 2, 0)];
const mixed = () => [
  ...balls(), ...cubes(), new THREE.TorusGeometry(2, 0.4), new THREE.ConeGeometry(1, 4),
  new THREE.CylinderGeometry(1, 1, 3), new THREE.TorusKnotGeometry(), new THREE.PlaneGeometry(3, 3),
];

function world({ seed = 1, count = 600, geometries = mixed(), stretched = true, camera } = {}) {
  THREE.MathUtils.seededRandom(seed);
  const reach = 4 * Math.cbrt(count) + 6;
  const scene = new THREE.Scene();
  const group = new THREE.Group().translateX(3).rotateY(0.4);
  scene.add(group);
  for (let i = 0; i < count; i++) {
    const mesh = new THREE.Mesh(geometries[i % geometries.length]);
    mesh.position.copy(vector(-reach, reach));
    mesh.rotation.setFromVector3(vector(0, 6));
    mesh.scale.copy(stretched ? vector(0.4, 2.5) : new THREE.Vector3().setScalar(between(0.4, 2.5)));
    if (i % 7 === 0) mesh.scale.x *= -1;
    group.add(mesh);
  }
  camera ??= new THREE.PerspectiveCamera(between(40, 80), 16 / 9, 0.1, 1.2 * reach);
  camera.position.copy(vector(-reach / 2, reach / 2));
  camera.lookAt(vector(-2, 2));
  return { scene, camera, meshes: group.children };
}

function audit(text) {
  writeFileSync('frame.json', text);
  const run = spawnSync(process.env.CULLSCOPE, ['audit', 'frame.json', '--format', 'json'], { encoding: 'utf8' });
  assert.ok(run.status === 0 || run.status === 1, run.stderr);
  return JSON.parse(run.stdout);
}

function assertCleared(report) {
  assert.deepEqual(report.missed, []);
  assert.equal(report.stage, 'none', report.fit);
}

for (const [name, geometries] of Object.entries({ balls, cubes, mixed })) {
  test(`three.js is not blamed for ${name}`, () => {
    let cornersInView = 0;
    for (let seed = 1; seed <= SEEDS; seed++) {
      for (const count of [12, 600]) {
        const { scene, camera } = world({ seed, count, geometries: geometries(), stretched: seed % 2 === 0 });
        const text = captureFrame(scene, camera);
        assertCleared(audit(text));
        // As a frame written by hand has it, with boxes alone.
        const bare = audit(JSON.stringify(JSON.parse(text, (key, value) => (key === 'sphere' ? undefined : value))));
        assert.equal(bare.stage, 'none', bare.fit);
        if (bare.missed.length > 0) assert.match(bare.advice, /harmless if the objects are round/);
        cornersInView += bare.missed.length;
      }
    }
    if (name === 'balls') assert.ok(cornersInView > 0);
  });
}

test('other cameras and depth conventions', () => {
  const webgpu = new THREE.PerspectiveCamera(60, 1.5, 8, 40);
  webgpu.coordinateSystem = THREE.WebGPUCoordinateSystem;
  webgpu.setViewOffset(200, 100, 0, 0, 120, 100);
  for (const camera of [webgpu, new THREE.OrthographicCamera(-20, 30, 15, -10, -5, 40)]) {
    assertCleared(audit(captureFrame(world({ camera }).scene, camera)));
  }
});

test('what the renderer does not cull is left out', () => {
  const { scene, camera, meshes } = world({ count: 6 });
  meshes[0].visible = false;
  meshes[1].layers.set(3);
  meshes[2].frustumCulled = false;
  meshes[3].geometry = new THREE.BufferGeometry();
  meshes[4].name = 'Tür "2"';
  assert.deepEqual(JSON.parse(captureFrame(scene, camera)).boxes.map((box) => box.name), ['Tür "2"', `Mesh ${meshes[5].id}`]);
});

test('a morphed mesh is measured as it is drawn', () => {
  const geometry = new THREE.BoxGeometry();
  geometry.morphAttributes.position = [new THREE.BoxGeometry().scale(1, 3, 1).translate(4, 0, 0).attributes.position];
  const { scene, camera, meshes } = world({ geometries: [geometry] });
  meshes.forEach((mesh, i) => (mesh.morphTargetInfluences[0] = i % 2));
  const text = captureFrame(scene, camera);
  assert.deepEqual(JSON.parse(text).boxes[1].max, [4.5, 1.5, 0.5]);
  assertCleared(audit(text));
});

test('vertices that have outgrown their cached sphere', () => {
  const geometries = mixed();
  for (const geometry of geometries) {
    geometry.computeBoundingSphere();
    geometry.attributes.position.applyMatrix4(new THREE.Matrix4().makeScale(3, 3, 3));
  }
  const { scene, camera } = world({ geometries });
  const report = audit(captureFrame(scene, camera));
  assert.ok(report.missed.length > 0);
  assert.equal(report.stage, 'bounds', report.fit);
});

test('instances that have moved since their sphere was taken', () => {
  const { camera, meshes } = world();
  const instanced = new THREE.InstancedMesh(cubes()[0], undefined, meshes.length);
  const scene = new THREE.Scene().add(instanced);
  instanced.computeBoundingSphere();
  meshes.forEach((mesh, i) => instanced.setMatrixAt(i, new THREE.Matrix4().setPosition(mesh.position)));
  camera.lookAt(camera.position.clone().multiplyScalar(2));
  assert.ok(audit(captureFrame(scene, camera)).missed.length > 0);
  instanced.computeBoundingSphere();
  assertCleared(audit(captureFrame(scene, camera)));
});

test('culling of your own, with a camera that is a frame late', () => {
  const { scene, camera } = world();
  camera.updateMatrixWorld();
  const late = new THREE.Frustum().setFromProjectionMatrix(camera.projectionMatrix.clone().multiply(camera.matrixWorldInverse));
  const forward = camera.getWorldDirection(new THREE.Vector3());
  camera.rotateY(0.15);
  const report = audit(captureFrame(scene, camera, { kept: (object) => late.intersectsObject(object) }));
  assert.equal(report.likely_cause, 'stale-camera');
  const fitted = new THREE.Vector3(...report.fitted_camera.target).sub(new THREE.Vector3(...report.fitted_camera.eye));
  assert.ok(fitted.angleTo(forward) < THREE.MathUtils.degToRad(1));
});
