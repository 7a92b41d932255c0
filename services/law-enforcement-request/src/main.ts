import { runAlone } from '#libs/service-runtime';
import { lawEnforcementRequest } from './index';

runAlone(lawEnforcementRequest);
