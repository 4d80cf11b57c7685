# As core.yaml, for the suite sm.
reserved-nsapi: {pdp-activation: 4}
ignores-activation-reject: {pdp-activation-rejected: 3}
short-t3380: {pdp-activation-t3380: 2}
ignores-name-servers: {pdp-name-servers: 2}
loses-packets: {pdp-download: 2}
disowns-preserved-contexts: {pdp-downlink-data: 2}
asks-for-signalling-for-data: {pdp-uplink-data: 3}
no-modify-accept: {pdp-modification: 2}
ignores-deactivation-accept: {pdp-deactivation-by-handset: 4}
no-deactivate-accept: {pdp-deactivation-by-network: 2}
short-t3390: {pdp-deactivation-t3390: 3}
ignores-crossed-deactivation: {pdp-deactivation-collision: 4}
ignores-sm-status: {sm-status-ends-context: 2}
silent-on-unknown-transactions: {sm-unknown-transaction: 2}
ignores-unknown-cm-messages: {sm-unknown-message: 3}
silent-on-unforeseen-cm-messages: {sm-unforeseen-message: 2}
ignores-faulty-cm-messages: {sm-unknown-elements: 4, sm-faulty-deactivation: 3, sm-faulty-activation-request: 4}
needless-attach-complete: {attach-accept-needs-no-answer: 5}
ignores-activation-request: {pdp-activation-by-network: 4}
ignores-offered-apn: {pdp-activation-by-network: 4}
ignores-pdp-context-status-in-routing-area-update-accept: {pdp-lost-in-update: 6}
accepts-unprotected-messages: {unprotected-deactivation: 4}
