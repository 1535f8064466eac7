import * as three from './package/src/Three.js';

const scene = new three.Scene();
const path = new three.CatmullRomCurve3([0, 1, 2].map((n) => new three.Vector3(n, n * n, 0)));
const shape = new three.Shape().moveTo(0, 0).lineTo(1, 0).quadraticCurveTo(1, 1, 0, 1);
const geometries = [
  new three.BoxGeometry(),
  new three.SphereGeometry(1, 6, 4),
  new three.TubeGeometry(path, 4),
  new three.ExtrudeGeometry(shape),
];
for (const geometry of geometries) {
  geometry.rotateX(1).center().computeVertexNormals();
  scene.add(new three.Mesh(geometry, new three.MeshStandardMaterial({ color: 'red' })));
}
const camera = new three.PerspectiveCamera();
camera.position.set(0, 0, 5);
camera.lookAt(0, 0, 0);
scene.add(camera, new three.PointLight()).updateMatrixWorld();
const raycaster = new three.Raycaster();
raycaster.setFromCamera(new three.Vector2(), camera);
raycaster.intersectObjects(scene.children);
new three.Box3().setFromObject(scene.clone());
const track = new three.VectorKeyframeTrack('.position', [0, 1], [0, 0, 0, 1, 1, 1]);
const mixer = new three.AnimationMixer(scene.children[0]);
mixer.clipAction(new three.AnimationClip('move', 1, [track])).play();
mixer.update(0.5);
new three.ObjectLoader().parse(scene.toJSON());
