import * as mobx from './package/src/mobx';

class Cart {
  items = [];
  prices = new Map();
  tags = new Set();
  constructor() {
    mobx.makeAutoObservable(this);
  }
  get total() {
    return this.items.reduce((sum, { name }) => sum + (this.prices.get(name) ?? 0), 0);
  }
  add(name, price) {
    this.items.push({ name });
    this.prices.set(name, price);
    this.tags.add(name);
  }
}
const cart = new Cart();
const box = mobx.observable.box(1);
const stop = mobx.autorun(() => cart.total + box.get());
mobx.reaction(
  () => mobx.keys(cart.prices),
  () => mobx.toJS(cart),
);
mobx.when(
  () => cart.total > 2,
  () => box.set(2),
);
mobx.observe(box, () => {});
cart.add('a', 1);
mobx.runInAction(() => cart.add('b', 2));
stop();
