<!-- status: 1 -->
<!-- stderr: order_on_booleans.eq:4:24: TypeError: `<` takes numbers, not a boolean -->
<span>before</span> <!-- => before -->
<form title="<"><label>true</label><label>1</label></form>
