import { availableParallelism } from 'node:os';

/** Has one more item under way than the machine has cores, since each waits now and then. */
export async function mapInParallel<T, R>(
  items: readonly T[],
  map: (item: T) => Promise<R>,
): Promise<R[]> {
  const results = new Array<R>(items.length);
  const queue = items.entries();
  const work = async (): Promise<void> => {
    for (const [position, item] of queue) results[position] = await map(item);
  };
  await Promise.all(Array.from({ length: availableParallelism() + 1 }, work));
  return results;
}
