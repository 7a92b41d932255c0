import { Suspense } from 'react';
import { Link, Redirect, Route, Switch, useLocation } from 'wouter';
import { DeafAlarm } from './live/alarm-strip';
import { Degraded } from './live/degraded';
import { PracticeMenu } from './practice/menu';
import { Practice } from './practice/practice';
import { useSample } from './session/local';
import { Seat } from './session/seat';
import { useSession } from './session/session';
import { Brand } from './ui/brand';
import { Guard } from './ui/guard';
import { homeOf, viewsFor } from './views';

const DRILLS = { path: '/drills', title: 'Run a drill' };

function Views() {
  const { role } = useSession().who;
  const [here] = useLocation();
  const sample = useSample().data;
  const [views, home] = [viewsFor(role), homeOf(role)];
  const Watch = home?.Watch ?? views.find(({ path }) => here.startsWith(path))?.Watch;
  return (
    <>
      <Guard what="Alarms" instead={<DeafAlarm />}>
        {Watch && <Watch />}
      </Guard>
      <Switch>
        {views.map(({ path, title, Page }) => (
          <Route key={path} path={path} nest>
            <Guard key={path} what={title}>
              <Suspense>
                <Page />
              </Suspense>
            </Guard>
          </Route>
        ))}
        <Route path={DRILLS.path}>
          <main className="page">{sample && <PracticeMenu drills={sample.drills} />}</main>
        </Route>
        {home ? (
          <Redirect to={home.path} replace />
        ) : (
          <p className="empty">The role {role} has no view.</p>
        )}
      </Switch>
    </>
  );
}

export function Shell() {
  const { who, exercise } = useSession();
  const [here] = useLocation();
  const hasDrills = !!useSample().data && !exercise;
  return (
    <div className="shell">
      <header className="top">
        <Brand />
        <nav aria-label="Views">
          {[...viewsFor(who.role), ...(hasDrills ? [DRILLS] : [])].map(({ path, title }) => (
            <Link key={path} href={path} aria-current={here.startsWith(path) ? 'page' : undefined}>
              {title}
            </Link>
          ))}
        </nav>
        <Degraded />
        <Seat />
      </header>
      {exercise ? (
        <Practice exercise={exercise}>
          <Views />
        </Practice>
      ) : (
        <Views />
      )}
    </div>
  );
}
