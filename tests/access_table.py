"""Who may use each route. A new route must be entered here, or test_access fails."""


def _names(text):
    return set(text.split())


# Without signing in.
ANYONE = _names("""
    asset enter-code finish-visit api:link-code
    health sign-in sign-out forgot-password sign-up feed-xml feed-json feed-ical feed-room feed-track feed-presenter
    public-schedule public-embed public-talk public-presenters public-presenter public-room public-now public-changes
    public-changes-in public-programme public-signs public-time-zone public-starred public-about public-image
    public-icon public-manifest public-worker public-bundle public-search feed-talk feed-stars
    api:root api:docs api:schema api:account-forgot-password api:account-sign-in api:account-sign-up api:schedule
""")

# The secret in the address is the only credential.
BY_LINK = _names("""
    own-seats api:me-seats
    set-password invitation unsubscribe me personal-calendar abstract answer register confirm-registration
    api:me api:me-availability api:me-rankings api:me-wishes api:link-confirm api:link-register api:link-walk-in
    own-profile api:me-profile api:me-photo api:me-stars
""")

# The secret in the body is the only credential.
BY_LINK_IN_BODY = _names("""
    api:account-set-password api:invitation api:invitation-sign-up
""")

# About the organiser's own account.
SIGNED_IN = _names("""
    deleted-conference api:deleted-conference-list api:deleted-conference-detail api:deleted-conference-restore
    home account revoke-token confirm-email
    api:account api:account-confirm-email api:account-email api:account-password api:token-list api:token-detail
    api:invitation-accept api:example-list api:conference-list
""")

# Viewers may read; editors may write.
VIEWERS_READ = _names("""
    api:batch-talks api:batch-people
    history history-undo api:history-list api:history-undo
    seats-slips seats-classes seats-workbook seats-self-booking api:seats-self-booking api:seats-lists
    outbox-sending api:outbox-sending api:outbox-test
    overview checks lookup rules settings track-suggestions conflict-matrix shared-audience suggested-runs talks talk
    talks-availability people person people-availability rooms room rooms-availability periods period breaks break
    api:days types type api:type-list api:type-detail
    tracks track wishes wish rankings ranking preferences preference similar_tracks similarity questionnaires
    questionnaire questionnaire-demand questionnaire-invite questionnaire-close questionnaire-delete outbox outbox-retry
    mail-retry versions version-restore version-compare version-withdraw notices exports export groups groups-setup
    groups-round groups-finish groups-round-edit groups-round-delete groups-pair-delete groups-meetings groups-tables
    groups-cards seats seats-fairness seats-promote seats-demand seats-run seats-sheet seats-sheets seats-rosters
    seats-people seats-person solves solve solve-stop solve-use solve-fix solve-delete timetable report violations
    askings runs sessions compare timetables timetable-rename timetable-copy timetable-delete timetable-use upload
    upload-workbook upload-folder upload-preview upload-discard
    appearance profiles profile static-copy api:appearance api:appearance-logo api:appearance-photo api:website-file
    api:conference api:overview api:upload-list api:upload-detail api:upload-apply api:solve-list api:solve-detail
    checks-fix api:overview-fix
    api:solve-file api:solve-fix api:solve-stop api:solve-use api:timetable-list api:timetable-detail api:timetable-use
    session-table api:timetable-sessions api:timetable-destinations api:timetable-exchange api:timetable-name-sessions
    api:timetable-lock api:timetable-assign-chairs api:timetable-label-sessions
    api:timetable-label api:timetable-layout api:timetable-move api:timetable-move-session api:timetable-offers
    api:timetable-pin api:timetable-redo api:timetable-undo api:timetable-volunteer api:timetable-askings
    api:timetable-compare api:timetable-report api:timetable-runs api:timetable-violations api:seats-list
    api:seats-fairness api:seats-person api:seats-promote api:seats-register api:seats-release api:seats-run
    api:seats-summary api:seats-withdraw api:round-list api:round-detail api:pair-list api:pair-detail api:groups-list
    api:groups-absence api:groups-limit api:groups-members api:groups-route api:groups-summary api:groups-swap
    api:questionnaire-list api:questionnaire-detail api:questionnaire-demand api:questionnaire-invite
    api:questionnaire-people api:version-list api:version-draft api:version-detail api:version-restore
    api:version-notices api:version-timetable api:version-withdraw api:export api:export-file api:outbox-list
    api:outbox-retry api:personal-data-export api:conflict-matrix-file api:conflict-matrix-people
    api:conflict-matrix-rows api:suggested-runs-list api:layout api:rules api:track-suggestions api:talk-list
    api:talk-detail api:person-list api:person-detail api:room-list api:room-detail api:period-list api:period-detail
    api:break-list api:break-detail api:track-list api:track-detail api:wish-list api:wish-detail api:ranking-list
    constraint constraint-delete api:constraint-list api:constraint-detail
    companions companion quotas quota api:companion-list api:companion-detail api:quota-list api:quota-detail
    api:ranking-detail api:preference-list api:preference-detail api:similarity-list api:similarity-detail
""")

# Not even to be read by viewers.
EDITORS = _names("""
    talks-many people-many
    session-move chair-pool presenter-mail api:presenter-mail api:presenter-mail-send
    questionnaire-cards questionnaire-poster questionnaire-paper questionnaire-typing api:questionnaire-cards
    api:questionnaire-answers
    personal-links personal-link questionnaire-set-up personal-data lay-out several-rooms session editor talk-add
    editor-board
    talk-delete person-add person-delete room-add room-delete period-add period-delete break-add break-delete track-add
    track-delete wish-add wish-delete ranking-add ranking-delete preference-add preference-delete similarity-add
    constraint-add type-add type-delete
    similarity-delete seats-setup companion-add companion-delete quota-add quota-delete
    api:seats-setup api:personal-link-list api:personal-link-file
""")

# Viewers may read; owners may write.
OWNERS_WRITE = _names("""
    team member withdraw-invitation
    api:member-list api:member-detail api:conference-copy api:personal-data-erase
""")

# For owners alone.
OWNERS = _names("""
    erase copy delete-conference
    api:invitation-list api:invitation-detail
""")

# For any member.
MEMBERS = _names("""
    leave
""")
