import { everyItem, routes } from '#libs/contracts';
import { failure, inRegion } from '../testing/region';

const summary = (tasks) => tasks.map(({ action, status, times }) => `${action} ${status} ${times}`);

it('shows a repeated task as one prompt, which lapses when its step is over', async () => {
  const { press, wait, list } = await inRegion();
  await press(511021, 'County 2');
  await wait(10);
  expect(summary(await list(routes.listTasks, { role: 'dispatcher' }))).toEqual(['hail open 2']);
  expect(summary(await list(routes.listTasks, { role: 'supervisor' }))).toEqual(['notify open 1']);
  await wait(10);
  expect(summary(await list(routes.listTasks, { role: 'dispatcher' }))).toEqual([
    'hail lapsed 2',
    'keep-contact open 1',
  ]);
});

it('records who did a task, and takes that as the dispatcher having the alarm', async () => {
  const { as, press, wait, list } = await inRegion();
  const activation = await press(511021, 'County 2');
  const [{ id }] = await list(routes.listTasks);
  const pat = as('dispatcher', 'augusta', 'Pat');
  expect(await pat.call(routes.completeTask, { id })).toMatchObject({
    status: 'done',
    settled: { by: 'Pat' },
  });
  await expect(pat.call(routes.declineTask, { id, input: { reason: 'x' } })).rejects.toMatchObject(
    failure(409, 'Pat'),
  );
  await wait(10);
  expect(summary(await list(routes.listTasks))).toEqual(['hail open 2']);
  const { items } = await pat.call(routes.getTimeline, { id: activation });
  expect(items).toContainEqual(
    expect.objectContaining({ type: 'task.done', action: 'hail', by: 'Pat' }),
  );
});

it("needs a reason to decline, and lists every service's tasks", async () => {
  const { admin, as, press, wait, list } = await inRegion();
  await press(344611, 'Command 3');
  await wait(60);
  const open = await list(routes.listTasks, { status: 'open' }, as('dispatcher', 'san-luis'));
  expect(open.map((task) => task.action)).toEqual(
    expect.arrayContaining(['dispatch', 'announce', 'phone']),
  );

  const { id } = open.find((task) => task.action === 'phone');
  await expect(admin.call(routes.declineTask, { id })).rejects.toMatchObject(
    failure(400, 'reason: is required'),
  );
  await expect(as('commander', 'san-luis').call(routes.completeTask, { id })).rejects.toMatchObject(
    failure(403),
  );
  await admin.call(routes.declineTask, { id, input: { by: 'Sam', reason: 'Line is down' } });
  expect((await list(routes.listTimelineEntries)).at(-1)).toMatchObject({
    type: 'task.declined',
    by: 'Sam',
    reason: 'Line is down',
  });
});

it("puts a question about a visitor's radio on its home's list too", async () => {
  const { as, press, list } = await inRegion();
  await press(749999, '1-Bravo');
  expect(summary(await list(routes.listTasks, {}, as('dispatcher', 'fairfax')))).toEqual([
    'identify open 1',
  ]);
  await expect(
    list(routes.listTasks, { jurisdiction: 'arlington' }, as('dispatcher', 'fairfax')),
  ).rejects.toMatchObject(failure(403));
});

it('moves open tasks with a hand-off', async () => {
  const { as, press, list } = await inRegion();
  const id = await press(711011, '1-Bravo');
  const [arlington, fairfax] = [as('dispatcher', 'arlington'), as('dispatcher', 'fairfax')];
  await arlington.call(routes.offerHandOff, { id, input: { ecc: 'fairfax' } });
  await expect(
    arlington.call(routes.acceptHandOff, { id, input: { ecc: 'fairfax' } }),
  ).rejects.toMatchObject(failure(403));
  await fairfax.call(routes.acceptHandOff, { id, input: { ecc: 'fairfax' } });
  expect(await list(routes.listTasks, { status: 'open' }, arlington)).toEqual([]);
  expect(summary(await list(routes.listTasks, { status: 'open' }, fairfax))).toEqual([
    'hail open 1',
  ]);
});

it('pages through a list without missing or repeating an item', async () => {
  const { admin, press, list } = await inRegion();
  for (let radio = 1; radio <= 7; radio++) await press(radio, '1-Bravo');
  const paged = await everyItem((cursor) =>
    admin.call(routes.listTasks, { input: { cursor, limit: 2 } }),
  );
  expect(paged).toHaveLength(14);
  expect(paged).toEqual(await list(routes.listTasks));
  await expect(list(routes.listTasks, { cursor: 'made up' })).rejects.toMatchObject(
    failure(400, 'cursor'),
  );
});
