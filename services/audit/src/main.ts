import { runAlone } from '#libs/service-runtime';
import { audit } from './index';

runAlone(audit);
