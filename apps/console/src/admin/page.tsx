import { type ComponentType, useState } from 'react';
import { Link, Redirect, Route, Switch, useLocation } from 'wouter';
import { routes } from '#libs/contracts';
import { useAll } from '../api/read';
import { Backups } from '../attendance/backups';
import { ownEcc, useSession } from '../session/session';
import { Select } from '../ui/form';
import { Loaded } from '../ui/loaded';
import './admin.css';
import { Contacts } from './contacts/contacts';
import { Directory } from './directory/directory';
import { Import } from './import/import';
import { CadKeys } from './keys/cad-keys';
import { Feeds } from './keys/feeds';
import { Packs } from './packs/packs';
import { Parked } from './parked';
import { optionsOf, type Scope } from './scope';

const Keys = ({ scope }: { scope: Scope }) => (
  <>
    <Feeds scope={scope} />
    <CadKeys scope={scope} />
  </>
);

const TABS: [path: string, title: string, Tab: ComponentType<{ scope: Scope }>][] = [
  ['/directory', 'Directory', Directory],
  ['/import', 'Import', Import],
  ['/keys', 'Feeds and keys', Keys],
  ['/contacts', 'Contacts', Contacts],
  ['/backup', 'Backup ECC', Backups],
  ['/packs', 'Packs', Packs],
];

const PARKED = '/parked';

export default function Page() {
  const own = ownEcc(useSession().who);
  const [chosen, setChosen] = useState('');
  const [here] = useLocation();
  const region = useAll(routes.listJurisdictions);
  const scope = { id: own ?? (chosen || undefined), jurisdictions: region.data ?? [] };
  return (
    <main className="page admin">
      <div className="row spread">
        <h1>Administration</h1>
        {own === undefined && (
          <Select
            label="Showing"
            value={chosen}
            onChange={({ target }) => setChosen(target.value)}
            options={[['', 'The whole region'], ...optionsOf(scope)]}
          />
        )}
      </div>
      <nav className="tabs" aria-label="Administration">
        {TABS.map(([path, title]) => (
          <Link key={path} href={path} aria-current={here.startsWith(path) ? 'page' : undefined}>
            {title}
          </Link>
        ))}
        {own === undefined && (
          <Link href={PARKED} aria-current={here === PARKED ? 'page' : undefined}>
            Parked events
          </Link>
        )}
      </nav>
      {/* It needs no directory, which may be what is wrong. */}
      {own === undefined && here === PARKED ? (
        <Parked />
      ) : (
        <Loaded query={region}>
          {() => (
            <Switch>
              {TABS.map(([path, , Tab]) => (
                <Route key={path} path={path} nest>
                  <Tab key={scope.id} scope={scope} />
                </Route>
              ))}
              <Redirect to="/directory" replace />
            </Switch>
          )}
        </Loaded>
      )}
    </main>
  );
}
