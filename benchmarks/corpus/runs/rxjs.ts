import * as rx from './package/src/index';

const subject = new rx.BehaviorSubject(0);
const numbers = rx.range(1, 6).pipe(
  rx.filter((n) => n % 2 === 0),
  rx.map((n) => n * 2),
  rx.scan((sum, n) => sum + n, 0),
  rx.shareReplay(1),
);
rx.combineLatest([numbers, subject])
  .pipe(
    rx.switchMap(([a, b]) => rx.of(a, b)),
    rx.distinctUntilChanged(),
    rx.mergeMap((n) => (n > 20 ? rx.throwError(() => new Error('large')) : [n])),
    rx.retry(1),
    rx.catchError(() => rx.EMPTY),
    rx.toArray(),
  )
  .subscribe({ next() {}, complete() {} });
subject.next(1);
subject.complete();
const ticks = rx.interval(1).pipe(rx.take(3), rx.debounceTime(1), rx.startWith(9));
rx.lastValueFrom(rx.zip(rx.concat(ticks, rx.from(Promise.resolve(1))), numbers)).then(() => {});
