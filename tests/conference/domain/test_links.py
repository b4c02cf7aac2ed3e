from conference.domain.questionnaires.links import link_holder, personal_token


def test_a_link_does_not_pass_to_whoever_gets_its_row_number_after_a_restore(conference):
    lost = conference.person_set.create(code="web-1")
    pk, token = lost.pk, personal_token(lost)
    assert link_holder(token) == lost
    lost.delete()
    conference.person_set.create(pk=pk, code="web-2")
    assert link_holder(token) is None
